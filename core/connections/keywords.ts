import { badSetting, secretParameter, severalHosts } from './problems';
import type { ConnectionSettings, EngineName, Secrets } from './settings';

/** A connection in libpq's terms, which URLs, the service file and the PG* variables all share. */
export type Keywords = Readonly<Partial<Record<string, string>>>;

export interface ParsedConnection {
  readonly settings: ConnectionSettings;
  readonly secrets: Secrets;
}

const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;

export const LIBPQ_KEYWORDS: ReadonlySet<string> = new Set(
  `host hostaddr port dbname user password passfile service options application_name fallback_application_name
   connect_timeout client_encoding keepalives keepalives_idle keepalives_interval keepalives_count
   tcp_user_timeout sslmode sslcert sslkey sslpassword sslrootcert sslcrl sslcrldir sslsni sslcompression
   sslcertmode sslnegotiation ssl_min_protocol_version ssl_max_protocol_version channel_binding require_auth
   requirepeer gssencmode krbsrvname gsslib gssdelegation target_session_attrs load_balance_hosts`.split(
    /\s+/,
  ),
);

export function isSecretKeyword(name: string): boolean {
  return /passw(or)?d|^pwd$|secret|^logdata$/i.test(name);
}

export function refuseSecretParameters(parameters: Keywords = {}): void {
  const secret = Object.keys(parameters).find(isSecretKeyword);
  if (secret !== undefined) throw secretParameter(secret);
}

/** An empty value counts as absent, and an absent host is `localhost`. */
export function fromKeywords(engine: EngineName, keywords: Keywords): ParsedConnection {
  const { host, hostaddr, port, dbname, user, password, ...rest } = filled(keywords);
  const { sslmode, sslrootcert, sslcert, sslkey, sslpassword, ...others } = rest;
  // Teradata's driver takes its TLS settings as parameters, under its own names.
  const parameters = engine === 'teradata' ? rest : others;
  const files = filled({ rootCertificate: sslrootcert, certificate: sslcert, key: sslkey });
  const hasTls = engine !== 'teradata' && (sslmode !== undefined || Object.keys(files).length > 0);
  const address = host ?? hostaddr ?? 'localhost';
  if (address.includes(',')) throw severalHosts();
  refuseSecretParameters(parameters);

  const settings: ConnectionSettings = {
    engine,
    host: address,
    ...(port !== undefined && { port: portNumber(port) }),
    ...filled({ database: dbname, user }),
    ...(hasTls && {
      tls: { mode: sslMode(sslmode ?? (sslrootcert === 'system' ? 'verify-full' : 'prefer')), ...files },
    }),
    ...(Object.keys(parameters).length > 0 && { parameters }),
  };
  return { settings, secrets: filled({ password, tlsKey: sslpassword }) };
}

export function toKeywords({ settings, secrets }: ParsedConnection): Keywords {
  const { host, port, database, user, tls, parameters } = settings;
  return {
    ...parameters,
    ...filled({
      host,
      port: port?.toString(),
      dbname: database,
      user,
      password: secrets.password,
      sslmode: tls?.mode,
      sslrootcert: tls?.rootCertificate,
      sslcert: tls?.certificate,
      sslkey: tls?.key,
      sslpassword: secrets.tlsKey,
    }),
  };
}

export function filled(keywords: Keywords): Record<string, string> {
  return Object.fromEntries(
    Object.entries(keywords).filter((entry): entry is [string, string] => !!entry[1]),
  );
}

export function isPort(text: string): boolean {
  return /^\d{1,5}$/.test(text) && Number(text) >= 1 && Number(text) <= 65535;
}

function portNumber(text: string): number {
  if (!isPort(text)) throw badSetting('port', '1…65535');
  return Number(text);
}

function sslMode(text: string) {
  const mode = SSL_MODES.find((known) => known === text.toLowerCase());
  if (mode === undefined) throw badSetting('sslmode', SSL_MODES.join(', '));
  return mode;
}
