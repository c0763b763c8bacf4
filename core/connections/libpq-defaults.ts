import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import type { Notice } from '../errors/notice';
import { filled, fromKeywords, toKeywords, type Keywords, type ParsedConnection } from './keywords';
import { findPassword, passwordFilePath } from './password-file';
import { findService } from './service-file';
import type { EngineName } from './settings';
import { readUrl } from './url';

export interface Surroundings {
  readonly env: NodeJS.ProcessEnv;
  warn(warning: Notice): void;
}

const VARIABLES = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  dbname: 'PGDATABASE',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  options: 'PGOPTIONS',
  application_name: 'PGAPPNAME',
  connect_timeout: 'PGCONNECT_TIMEOUT',
  sslmode: 'PGSSLMODE',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslrootcert: 'PGSSLROOTCERT',
};
const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp'];

/** A URL, with what it leaves out filled in as libpq would. */
export async function completeUrl(url: string, around: Surroundings): Promise<ParsedConnection> {
  const { engine, keywords } = readUrl(url);
  return complete(engine, keywords, around.env.PGSERVICE, around);
}

/** A URL as a connection to save: the service that it names fills its gaps, and keeps its password to itself. */
export async function expandUrl(url: string, env: NodeJS.ProcessEnv): Promise<ParsedConnection> {
  const { engine, keywords } = readUrl(url);
  const { password, sslpassword, ...service } = keywords.service
    ? await findService(keywords.service, env)
    : ({} as Keywords);
  return fromKeywords(engine, { ...service, ...keywords });
}

/** A saved connection filled in as a URL is, except that PGSERVICE cannot lead it to another server. */
export async function completeSaved(
  saved: ParsedConnection,
  around: Surroundings,
): Promise<ParsedConnection> {
  const { settings, secrets } = await complete(saved.settings.engine, toKeywords(saved), undefined, around);
  return { settings: { ...saved.settings, ...settings }, secrets: { ...saved.secrets, ...secrets } };
}

/** What was given wins over the service, the service over the variables; the password file comes last. */
async function complete(
  engine: EngineName,
  given: Keywords,
  defaultService: string | undefined,
  { env, warn }: Surroundings,
): Promise<ParsedConnection> {
  if (engine === 'teradata') return fromKeywords(engine, { password: env.TERADATA_PASSWORD, ...given });

  const { service = defaultService, ...own } = given;
  const { passfile = passwordFilePath(env), ...keywords } = {
    ...filled(Object.fromEntries(Object.entries(VARIABLES).map(([keyword, name]) => [keyword, env[name]]))),
    ...(service ? filled(await findService(service, env)) : {}),
    ...own,
  } as Keywords;
  const { port = '5432', user = systemUser(env), dbname = user } = keywords;
  const host = keywords.host ?? keywords.hostaddr ?? localServer(port);
  const wanted = { host: SOCKET_FOLDERS.includes(host) ? 'localhost' : host, port, database: dbname, user };
  const password = keywords.password ?? (await findPassword(passfile, wanted, warn));
  return fromKeywords(engine, { ...keywords, host, port, user, dbname, password });
}

function localServer(port: string): string {
  return SOCKET_FOLDERS.find((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)) ?? 'localhost';
}

function systemUser(env: NodeJS.ProcessEnv): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no account.
    return env.USER ?? 'postgres';
  }
}
