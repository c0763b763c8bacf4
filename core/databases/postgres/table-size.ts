import type { TableDetails } from '../catalog';
import type { Backend } from './backend';
import { unlessRefused } from './server-error';

/** Asking for a true size takes a lock on each part, and on Greenplum a trip to every segment. */
const MOST_PARTS_MEASURED = 64;

/** The size of a table with all that inherit from it. Statistics stand in where measuring would be slow. */
export async function measureTable(
  backend: Backend,
  oid: number,
  hasChildren: boolean,
): Promise<Pick<TableDetails, 'bytes' | 'partitions' | 'estimatedRows'>> {
  const family = new Set([String(oid)]);
  const parents = new Set<string>();
  // Greenplum 5 has no recursive queries.
  for (let level = hasChildren ? [...family] : []; level.length > 0;) {
    const rows = await backend.look(
      `SELECT inhrelid, inhparent FROM pg_inherits WHERE inhparent IN (${level.join()})`,
    );
    level = rows.map(([child]) => child ?? '');
    for (const [child, parent] of rows) {
      family.add(child ?? '');
      parents.add(parent ?? '');
    }
  }
  const leaves = [...family].filter((member) => !parents.has(member));

  const [[pageBytes, rows] = []] = await backend.look(
    `SELECT sum(greatest(relpages, 0)::bigint) * current_setting('block_size')::int, sum(greatest(reltuples, 0)::bigint)
     FROM pg_class WHERE oid IN (${leaves.join()})`,
  );
  const sizes = [...family].map((member) => `coalesce(pg_table_size(${member}::oid), 0)`);
  const measured =
    family.size > MOST_PARTS_MEASURED
      ? undefined
      : await backend
          .run(`SET LOCAL statement_timeout = '1s'`, `SELECT ${sizes.join(' + ')}`)
          .catch(unlessRefused);
  return {
    bytes: Number(measured?.rows[0]?.[0] ?? pageBytes) || (measured ? 0 : undefined),
    ...(Number(rows) > 0 && { estimatedRows: Number(rows) }),
    ...(parents.size > 0 && { partitions: leaves.length }),
  };
}
