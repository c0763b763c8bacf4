import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { withoutPassword } from '../api/for-command-line';
import type { Notice, Secrets } from '../api/public';
import { toNotice } from '../errors/plumline-error';
import type { Invocation } from './invocation';
import { printable } from './terminal';

const PROMPTS: Record<keyof Secrets, string> = {
  password: 'Password',
  ssh: 'SSH password or key passphrase',
  jump: "Jump host's password or key passphrase",
  tlsKey: 'Passphrase of the TLS key',
};

export function canAsk(): boolean {
  return process.stdin.isTTY && process.stderr.isTTY;
}

/** The secret whose absence a failure reports. */
export function missingSecret(error: Notice | undefined): keyof Secrets | undefined {
  if (error?.code === 'password-required') return 'password';
  if (error?.code !== 'ssh-password-required' && error?.code !== 'key-locked') return undefined;
  const field = error.place?.field ?? '';
  return field.includes('jump')
    ? 'jump'
    : field.includes('ssh')
      ? 'ssh'
      : field.includes('tls')
        ? 'tlsKey'
        : undefined;
}

/** Logs in to each connection, asking once for each secret that turns out to be missing. */
export async function unlock({ core, signal }: Invocation, connections: readonly string[]): Promise<void> {
  for (const connection of connections) {
    const secrets: Secrets = {};
    for (;;) {
      const error = await core
        .invoke('catalog.server', { connection }, signal)
        .then(() => undefined, toNotice);
      const secret = missingSecret(error);
      if (secret === undefined || secret in secrets) break;
      secrets[secret] = await askSecret(secret, connection, signal);
      await core.invoke('connections.unlock', { name: connection, secrets });
    }
  }
}

export async function askSecret(
  secret: keyof Secrets,
  connection: string,
  signal: AbortSignal,
): Promise<string> {
  signal.throwIfAborted();
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({
    input: process.stdin,
    output: unseen,
    terminal: true,
    historySize: 0,
    signal,
  });
  process.stderr.write(`${PROMPTS[secret]} for ${printable(withoutPassword(connection))}: `);
  try {
    return await new Promise((resolve, reject) => {
      lines.once('line', resolve).once('close', () => reject(new DOMException('Cancelled', 'AbortError')));
    });
  } finally {
    lines.close();
    process.stderr.write('\n');
  }
}
