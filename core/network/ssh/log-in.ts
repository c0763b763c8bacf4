import type { Duplex } from 'node:stream';
import ssh2, { type Client, type ServerHostKeyAlgorithm } from 'ssh2';
import { credentialsOf } from './credentials';
import type { Hop } from './hop';
import { fingerprintOf, readKnownKeys, type KnownKey } from './known-hosts';
import { hostChanged, hostUnknown, loginFailed, noAgent, unreachable } from './problems';

const HOST_KEY_ALGORITHMS: readonly ServerHostKeyAlgorithm[] = [
  'ssh-ed25519',
  'ecdsa-sha2-nistp256',
  'ecdsa-sha2-nistp384',
  'ecdsa-sha2-nistp521',
  'rsa-sha2-512',
  'rsa-sha2-256',
  'ssh-rsa',
];

const TIMING = { readyTimeout: 20_000, keepaliveInterval: 15_000, keepaliveCountMax: 4 };

/** Logs in over the stream that `reach` opens. No secret is sent before the host's key has been verified. */
export async function logIn(hop: Hop, reach: () => Promise<Duplex>): Promise<Client> {
  const credentials = await credentialsOf(hop);
  const known = await readKnownKeys(hop.host, hop.port);
  const sock = await reach();
  const client = new ssh2.Client();
  return new Promise((resolve, reject) => {
    client.on('ready', () => resolve(client));
    client.on('close', () => reject(unreachable(hop, 'the connection was closed')));
    client.on('error', (error) => {
      if (error.level === 'client-authentication') reject(loginFailed(hop));
      // An agent that will not sign with one key may still sign with the next.
      else if (error.level !== 'agent') reject(unreachable(hop, error));
      else if (/connect/i.test(error.message)) reject(noAgent(hop));
    });
    client.on('keyboard-interactive', (_name, _text, _language, prompts, answer) =>
      answer(prompts.map(({ echo }) => (echo ? '' : (hop.secret ?? '')))),
    );
    client.connect({
      ...TIMING,
      ...credentials,
      sock,
      username: hop.user,
      algorithms: { serverHostKey: knownTypesFirst(hop.hostKey ? [] : known) },
      hostVerifier(key: Buffer) {
        const problem = distrust(hop, known, fingerprintOf(key));
        if (problem) reject(problem);
        return !problem;
      },
    });
  });
}

/** A host has a key of each type, and known_hosts may list only one of them. */
function knownTypesFirst(known: readonly KnownKey[]): ServerHostKeyAlgorithm[] {
  const isKnown = (algorithm: string) =>
    known.some(({ type, revoked }) => !revoked && type === algorithm.replace(/^rsa-.*/, 'ssh-rsa'));
  return HOST_KEY_ALGORITHMS.toSorted((a, b) => Number(isKnown(b)) - Number(isKnown(a)));
}

function distrust(hop: Hop, known: readonly KnownKey[], shown: string): Error | undefined {
  if (known.some(({ fingerprint, revoked }) => revoked && fingerprint === shown))
    return hostChanged(hop, shown);
  const listed = known.filter(({ revoked }) => !revoked).map(({ fingerprint }) => fingerprint);
  const trusted = hop.hostKey ? [hop.hostKey.trim()] : listed;
  if (trusted.includes(shown)) return undefined;
  return trusted.length > 0 ? hostChanged(hop, shown) : hostUnknown(hop, shown);
}
