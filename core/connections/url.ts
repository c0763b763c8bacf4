import { isIPv6 } from 'node:net';
import {
  filled,
  fromKeywords,
  isPort,
  LIBPQ_KEYWORDS,
  type Keywords,
  type ParsedConnection,
} from './keywords';
import { badHost, badParameter, badPort, severalHosts, unknownScheme } from './problems';
import type { EngineName } from './settings';
import { cut, decode, splitUrl, type UrlParts } from './url-parts';

const ENGINES = new Map<string, EngineName>([
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
  ['greenplum', 'greenplum'],
  ['teradata', 'teradata'],
  ['jdbc:postgresql', 'postgres'],
  ['jdbc:greenplum', 'greenplum'],
  ['jdbc:pivotal:greenplum', 'greenplum'],
  ['jdbc:datadirect:greenplum', 'greenplum'],
  ['jdbc:teradata', 'teradata'],
]);

/** Other drivers' names for libpq's keywords. */
const ALIASES = new Map([
  ['database', 'dbname'],
  ['databasename', 'dbname'],
  ['dbs_port', 'port'],
  ['applicationname', 'application_name'],
  ['connecttimeout', 'connect_timeout'],
]);

/** Settings of Teradata's JDBC driver that its Node driver lacks. */
const JDBC_ONLY = new Set(['charset', 'client_charset', 'type']);

/** What the URL itself says. The PG* variables, the service file and the password file play no part. */
export function parseConnectionUrl(url: string): ParsedConnection {
  const { engine, keywords } = readUrl(url);
  return fromKeywords(engine, keywords);
}

export function readUrl(url: string): { engine: EngineName; keywords: Keywords } {
  const parts = splitUrl(url);
  const engine = parts && ENGINES.get(parts.scheme);
  if (!parts || !engine) throw unknownScheme();
  const { user = '', password = '', path = '' } = parts;
  const keywords = filled({
    ...readAddress(parts.address),
    user: decode(user),
    password: decode(password),
    dbname: decode(path.replace(/\/$/, '')),
    ...readParameters(parts, engine),
  });
  if (engine === 'teradata' && keywords.host === undefined) throw badHost();
  return { engine, keywords };
}

function readAddress(address: string): Keywords {
  if (address.includes(',')) throw severalHosts();
  const [whole, bracketed, plain = '', port = ''] =
    /^(?:\[([^\]]*)\]|([^:[\]\s]*))(?::([^:]*))?$/.exec(address) ?? [];
  const host = bracketed?.replace('%25', '%') ?? decode(plain);
  if (whole === undefined || (bracketed !== undefined && !isIPv6(host))) throw badHost();
  if (port !== '' && !isPort(port)) throw badPort();
  return { host, port };
}

function readParameters({ scheme, separators, parameters }: UrlParts, engine: EngineName): Keywords {
  const jdbc = scheme.startsWith('jdbc:');
  const found = new Map<string, string>();
  parameters.forEach((pair, index) => {
    const [typedName, typed] = cut(pair, '=');
    const lower = decode(typedName).trim().toLowerCase();
    const name = ALIASES.get(lower) ?? lower;
    if (typed === undefined && name !== 'ssl') throw badParameter(index + 1);
    const text = typed ?? 'true';
    const value = separators[0] === '?' ? decode(jdbc ? text.replaceAll('+', '%20') : text) : unquote(text);

    if (engine === 'teradata') {
      if (!JDBC_ONLY.has(name)) found.set(name, value);
    } else if (LIBPQ_KEYWORDS.has(name) || name === 'ssl' || name === 'currentschema') found.set(name, value);
    // A misspelt sslmode must not pass unnoticed. JDBC has scores of settings of its own, which mean nothing here.
    else if (!jdbc) throw badParameter(index + 1);
  });

  const { ssl, currentschema, ...keywords }: Keywords = Object.fromEntries(found);
  const searchPath = currentschema && `-c search_path=${currentschema.replace(/[\\\s]/g, '\\$&')}`;
  return {
    ...(ssl === 'true' && { sslmode: jdbc ? 'verify-full' : 'require' }),
    ...keywords,
    ...(searchPath && { options: [keywords.options, searchPath].join(' ').trim() }),
  };
}

function unquote(value: string): string {
  return /^'.*'$/s.test(value) ? value.slice(1, -1).replaceAll("''", "'") : value;
}
