import type { Backend } from './backend';
import { quoteLiteral } from './literal';

export interface ServerFacts {
  /** What `version()` prints. */
  readonly banner: string;
  /** Of PostgreSQL, or of the PostgreSQL that a Greenplum is built on: 90426, 180001. */
  readonly version: number;
  readonly identity: string;
  /** Those of `SETTINGS` that this server has. */
  readonly settings: ReadonlyMap<string, string>;
}

const LOCK_TIMEOUT = '30s';

const SETTINGS = [
  'server_version_num',
  'IntervalStyle',
  'bytea_output',
  'lock_timeout',
  'client_connection_check_interval',
  'writable_external_table_bufsize',
  'gpfdist_retry_timeout',
  'gp_autostats_mode',
  'server_encoding',
];

export async function readServerFacts(backend: Backend): Promise<ServerFacts> {
  const { rows } = await backend.run(
    `SELECT name, setting FROM pg_settings WHERE name IN (${SETTINGS.map(quoteLiteral).join(', ')})
     UNION ALL SELECT 'banner', version()
     UNION ALL SELECT 'identity', extract(epoch FROM pg_postmaster_start_time())::numeric(20, 4) || '/' ||
       current_setting('port') || '/' || current_database()`,
  );
  const settings = new Map(rows.map(([name, value]) => [name ?? '', value ?? '']));
  return {
    banner: settings.get('banner') ?? '',
    version: Number(settings.get('server_version_num')),
    identity: settings.get('identity') ?? '',
    settings,
  };
}

/** `SET LOCAL` for each of these that the server has. Nothing is left on a pooled session. */
export function setLocal({ settings }: ServerFacts, values: Readonly<Record<string, string>>): string[] {
  return Object.entries(values)
    .filter(([name]) => settings.has(name) || !SETTINGS.includes(name))
    .map(([name, value]) => `SET LOCAL ${name} = ${quoteLiteral(value)}`);
}

/** A role's own settings would change the text of values. */
export function pinnedSettings(facts: ServerFacts): string[] {
  // With this the server ends a statement whose client has died. On Windows it cannot.
  const watchesClient = !/Visual C\+\+|msvc|mingw|windows/i.test(facts.banner);
  return setLocal(facts, {
    DateStyle: 'ISO',
    TimeZone: 'UTC',
    IntervalStyle: 'postgres',
    bytea_output: 'hex',
    extra_float_digits: facts.version >= 90000 ? '3' : '2',
    ...(facts.settings.get('lock_timeout') === '0' && { lock_timeout: LOCK_TIMEOUT }),
    ...(watchesClient && { client_connection_check_interval: '1s' }),
  });
}
