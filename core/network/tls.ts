import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { checkServerIdentity, type ConnectionOptions, type PeerCertificate } from 'node:tls';
import type { Connection } from '../connections/settings';
import { readCertificates, readKeyPair } from './credential-files';
import { rootCertificateNeeded } from './problems';

/** What to try, in order, as libpq means each `sslmode`. `false` is a connection without TLS. */
export async function tlsAttempts(connection: Connection): Promise<(false | ConnectionOptions)[]> {
  const { host, tls } = connection.settings;
  const mode = tls?.mode ?? 'prefer';
  const isUnixSocket = isAbsolute(host);
  if (mode === 'disable' || isUnixSocket) return [false];
  const secure = { ...(await trust(connection)), ...(await clientCertificate(connection)) };
  if (mode === 'allow') return [false, secure];
  return mode === 'prefer' ? [secure, false] : [secure];
}

async function trust({ settings: { host, tls } }: Connection): Promise<ConnectionOptions> {
  const root = tls?.rootCertificate ?? libpqFile('root.crt');
  const ca = root && root !== 'system' ? await readCertificates(root, 'tls.rootCertificate') : undefined;
  // Anyone can get a certificate from a public authority, so there only the name proves anything.
  const checksName = tls?.mode === 'verify-full' || root === 'system';
  if (tls?.mode === 'verify-ca' && !root) throw rootCertificateNeeded();
  return {
    ...(ca && { ca }),
    ...(!isIP(host) && { servername: host }),
    rejectUnauthorized: checksName || ca !== undefined,
    // The socket may lead to a tunnel's near end, whose name means nothing.
    checkServerIdentity: (_, certificate) => (checksName ? checkName(host, certificate) : undefined),
  };
}

function checkName(host: string, certificate: PeerCertificate): Error | undefined {
  // Unlike Node, libpq takes an address from the common name when the certificate lists none.
  const listsAddresses = certificate.subjectaltname?.includes('IP Address:');
  if (isIP(host) && !listsAddresses && certificate.subject?.CN === host) return undefined;
  return checkServerIdentity(host, certificate);
}

async function clientCertificate({ settings: { tls }, secrets }: Connection): Promise<ConnectionOptions> {
  const certificate = tls?.certificate ?? libpqFile('postgresql.crt');
  if (!certificate) return {};
  const key = tls?.key ?? libpqFile('postgresql.key') ?? certificate;
  return readKeyPair({ certificate, key }, 'tls', secrets.tlsKey);
}

function libpqFile(name: string): string | undefined {
  const path =
    process.platform === 'win32'
      ? join(process.env.APPDATA ?? homedir(), 'postgresql', name)
      : join(homedir(), '.postgresql', name);
  return existsSync(path) ? path : undefined;
}
