import { createHash, createHmac } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';

export interface KnownKey {
  /** Such as `ssh-ed25519`. */
  readonly type: string;
  readonly fingerprint: string;
  readonly revoked: boolean;
}

export const SSH_PORT = 22;

/** As OpenSSH prints it. */
export function fingerprintOf(key: Buffer): string {
  return `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;
}

/** The keys that the user's and the system's known_hosts list for a host. */
export async function readKnownKeys(host: string, port: number): Promise<KnownKey[]> {
  const system = process.platform === 'win32' ? (process.env.ProgramData ?? 'C:\\ProgramData') : '/etc';
  const files = [join(homedir(), '.ssh', 'known_hosts'), join(system, 'ssh', 'ssh_known_hosts')];
  const texts = await Promise.all(files.map((file) => readFile(file, 'utf8').catch(() => '')));
  return knownKeys(texts.join('\n'), host, port);
}

export function knownKeys(knownHosts: string, host: string, port: number): KnownKey[] {
  const name = (port === SSH_PORT ? host : `[${host}]:${port}`).toLowerCase();
  return knownHosts.split('\n').flatMap((line) => {
    const words = line.trim().split(/\s+/);
    const revoked = words[0] === '@revoked';
    const [hosts = '', type, key] = revoked ? words.slice(1) : words;
    if (!type || !key || /^[#@]/.test(hosts) || !lists(hosts, name)) return [];
    return [{ type, fingerprint: fingerprintOf(Buffer.from(key, 'base64')), revoked }];
  });
}

function lists(hosts: string, name: string): boolean {
  if (hosts.startsWith('|1|')) {
    const [salt = '', digest] = hosts.slice(3).split('|');
    return createHmac('sha1', Buffer.from(salt, 'base64')).update(name).digest('base64') === digest;
  }
  const matching = hosts.split(',').filter((pattern) => matches(pattern.replace(/^!/, ''), name));
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}

function matches(pattern: string, name: string): boolean {
  const source = pattern.replace(/\W/g, (sign) => ({ '*': '.*', '?': '.' })[sign] ?? `\\${sign}`);
  return new RegExp(`^${source}$`, 'i').test(name);
}
