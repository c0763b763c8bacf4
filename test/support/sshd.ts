import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { freePort } from './endpoint';
import { findProgram } from './find-program';

const sshd = findProgram('sshd', '/usr/sbin/sshd');

/** As root, sshd runs among its own /etc/passwd and /run, so it can have an account with a password. */
export const sshdHasPasswords = process.getuid?.() === 0 && spawnSync('unshare', ['-m', 'true']).status === 0;
export const hasSshd =
  !!sshd && process.platform !== 'win32' && (sshdHasPasswords || process.getuid?.() !== 0);

const OWN_ACCOUNTS = `mount --bind passwd /etc/passwd && mount --bind shadow /etc/shadow &&
  mount -t tmpfs -o mode=755 tmpfs /run && mkdir /run/sshd && exec "$@"`;

/** A real OpenSSH server on loopback. `settings` are lines of sshd_config. */
export async function startSshd(...settings: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'plumline-sshd-'));
  chmodSync(folder, 0o755);
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: folder, encoding: 'utf8' });
  const write = (name: string, ...lines: string[]) =>
    writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
  function newKey(name: string, passphrase = '', type = 'ed25519') {
    run('ssh-keygen', '-q', '-t', type, '-a', '1', '-N', passphrase, '-C', name, '-f', name);
    const file = join(folder, name);
    return { file, publicKey: readFileSync(`${file}.pub`, 'utf8').trim() };
  }

  const [password, passphrase] = [randomBytes(12).toString('hex'), randomBytes(12).toString('hex')];
  const [hostKey, secondHostKey] = [newKey('host'), newKey('second-host', '', 'ecdsa')];
  const [key, lockedKey, strangeKey] = [newKey('plain'), newKey('locked', passphrase), newKey('strange')];
  const port = await freePort();
  write('authorized_keys', key.publicKey, lockedKey.publicKey);
  write(
    'sshd_config',
    ...settings,
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey "${hostKey.file}"`,
    `HostKey "${secondHostKey.file}"`,
    `AuthorizedKeysFile "${join(folder, 'authorized_keys')}"`,
    ...['StrictModes no', 'UsePAM no', 'PidFile none', 'MaxSessions 0', 'LogLevel VERBOSE'],
  );
  const command = [sshd!, '-D', '-e', '-f', join(folder, 'sshd_config')];
  if (sshdHasPasswords) {
    write('passwd', 'sshd:x:60001:60001::/:/bin/false', 'tunnel:x:60002:60002::/:/bin/sh');
    write('shadow', `tunnel:${run('openssl', 'passwd', '-6', password).trim()}:::::::`);
    command.unshift('unshare', '-m', 'sh', '-c', OWN_ACCOUNTS, 'sh');
  }

  const server = spawn(command[0], command.slice(1), { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  await vi.waitFor(() => log.includes('Server listening') || Promise.reject(new Error(log)), 20_000);

  const user = sshdHasPasswords ? 'tunnel' : userInfo().username;
  const fingerprint = run('ssh-keygen', '-l', '-f', hostKey.file).split(' ')[1];
  return {
    /** Settings that log in with a key and trust the host. */
    hop: { host: '127.0.0.1', port, user, auth: 'key' as const, keyFile: key.file, hostKey: fingerprint },
    ...{ folder, password, passphrase, hostKey, secondHostKey, lockedKey, strangeKey },
    log: () => log,
    async stop() {
      server.kill();
      await once(server, 'exit');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
