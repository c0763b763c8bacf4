import { portOf, type Connection } from '../../connections/settings';

/**
 * Whatever the connection says: otherwise decimals arrive as doubles, timestamps lose their microseconds,
 * and long text is cut without a word.
 */
const FIXED = { teradata_values: 'false', tmode: 'ANSI', fake_result_sets: 'false', sip_support: 'true' };
const WITH_PASSWORD = ['TD2', 'LDAP'];

export type Logon = Readonly<Record<string, string>>;

/** The driver's parameters, all of them strings. */
export function logonOf({ settings, secrets }: Connection): Logon {
  const { host, user, database, tls, parameters = {} } = settings;
  const all = {
    logon_timeout: '60',
    ...Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name.toLowerCase(), value])),
    ...(tls && { sslmode: tls.mode.toUpperCase() }),
    ...(tls?.rootCertificate && { sslca: tls.rootCertificate }),
    host,
    dbs_port: String(portOf(settings)),
    user,
    password: secrets.password,
    database,
    ...FIXED,
  };
  return Object.fromEntries(Object.entries(all).filter((entry): entry is [string, string] => !!entry[1]));
}

export function lacksPassword({ logmech = 'TD2', password }: Logon): boolean {
  return password === undefined && WITH_PASSWORD.includes(logmech.toUpperCase());
}

function requiresTls({ sslmode = '' }: Logon): boolean {
  return /^(require|verify)/i.test(sslmode);
}

/** Teradata speaks TLS on a port of its own, and a tunnel carries one port. */
export function portToTunnel(logon: Logon): number {
  return Number(requiresTls(logon) ? (logon.https_port ?? 443) : logon.dbs_port);
}

/** Leaves the driver no other address to try than the tunnel's near end. */
export function throughTunnel(logon: Logon, { host, port }: { host: string; port: number }): Logon {
  const plain = requiresTls(logon) ? undefined : { sslmode: 'DISABLE', encryptdata: 'true' };
  return { ...logon, ...plain, host, dbs_port: String(port), https_port: String(port), cop: 'false' };
}
