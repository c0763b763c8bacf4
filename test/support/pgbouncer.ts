import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { freePort, isListening } from './endpoint';
import { findProgram } from './find-program';

export const pgbouncer = findProgram('pgbouncer', '/usr/sbin/pgbouncer');

/** A real pgbouncer in transaction mode before the database at `url`, with `sessions` server connections. */
export async function startPgbouncer(url: string, sessions: number) {
  const server = new URL(url);
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'plumline-pgbouncer-'));
  chmodSync(folder, 0o755);
  const [user, password] = [server.username, server.password].map(decodeURIComponent);
  writeFileSync(join(folder, 'users'), `"${user}" "${password}"\n`);
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    [
      '[databases]',
      `* = host=${server.hostname} port=${server.port || 5432}`,
      '[pgbouncer]',
      'listen_addr = 127.0.0.1',
      `listen_port = ${port}`,
      'unix_socket_dir =',
      'auth_type = trust',
      'auth_file = users',
      'pool_mode = transaction',
      `default_pool_size = ${sessions}`,
    ].join('\n'),
  );
  const asUser = process.getuid?.() === 0 ? ['-u', 'nobody'] : [];
  const pooler = spawn(pgbouncer!, [...asUser, 'pgbouncer.ini'], { cwd: folder, stdio: 'ignore' });
  await vi.waitUntil(() => isListening(port), 20_000);
  return {
    url: Object.assign(new URL(url), { host: `127.0.0.1:${port}` }).href,
    async stop() {
      pooler.kill('SIGQUIT');
      await once(pooler, 'exit');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
