import type { ServerLimits } from '../../guards/limits';
import type { Backend } from './backend';

/** All of it can be read by an ordinary role. A superuser is held to no role's or database's limit. */
export async function readLimits(backend: Backend, version: number): Promise<ServerLimits> {
  const { rows } = await backend.run(
    `SELECT current_setting('max_connections'),
            current_setting('superuser_reserved_connections')::int
              ${version >= 160000 ? `+ current_setting('reserved_connections')::int` : ''},
            (SELECT count(*) FROM pg_stat_activity WHERE datid IS NOT NULL),
            CASE WHEN NOT r.rolsuper THEN r.rolconnlimit END,
            (SELECT count(*) FROM pg_stat_activity WHERE usesysid = r.oid),
            CASE WHEN NOT r.rolsuper THEN d.datconnlimit END,
            (SELECT count(*) FROM pg_stat_activity WHERE datid = d.oid)
     FROM pg_roles r, pg_database d WHERE r.rolname = session_user AND d.datname = current_database()`,
  );
  const [max = 0, reserved = 0, used = 0, roleMax = 0, roleUsed = 0, databaseMax = 0, databaseUsed = 0] =
    rows[0]?.map(Number) ?? [];
  return {
    server: { max, reserved, used },
    ...(roleMax > 0 && { role: { max: roleMax, used: roleUsed } }),
    ...(databaseMax > 0 && { database: { max: databaseMax, used: databaseUsed } }),
  };
}
