import { spawn, spawnSync, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { chmod, chown, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { serverAccount, type Account } from './account';
import { findBinaries } from './binaries';
import { freePort, isAlive, isListening, loopback } from './liveness';

export const superuser = 'postgres';
export type Settings = Readonly<Record<string, string | number>>;
export type StopMode = 'fast' | 'immediate';

const quote = (value: string | number) => `'${String(value).replace(/['\\]/g, '$&$&')}'`;

/** One PostgreSQL data directory and its server. The server is a process of its own, and may outlive ours. */
export class Cluster {
  readonly dataDirectory: string;
  /** `folder` as the server's programs name it. */
  private readonly seenAs: string;

  private constructor(
    private readonly folder: string,
    private readonly binaries: string,
    private readonly account: Account | undefined,
  ) {
    this.dataDirectory = join(folder, 'data');
    // Through an inherited descriptor, another account reaches the folder even below a home that is closed to it.
    this.seenAs = account && process.platform === 'linux' ? '/proc/self/fd/3' : folder;
  }

  /** `binaries` is a folder of PostgreSQL's programs, 17 or later, to use in place of those that the app brings. */
  static async at(folder: string, binaries?: string): Promise<Cluster> {
    const account = serverAccount();
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const cluster = new Cluster(folder, binaries ?? (await findBinaries(account)), account);
    await cluster.handOver(folder);
    return cluster;
  }

  /** Makes an empty cluster in place of whatever is there. */
  async create(password: string): Promise<void> {
    await rm(this.dataDirectory, { recursive: true, force: true });
    await this.write('password', password);
    try {
      await this.run('initdb', [
        `--username=${superuser}`,
        `--pwfile=${join(this.seenAs, 'password')}`,
        '--auth=scram-sha-256',
        '--encoding=UTF8',
        '--locale=C',
        '--locale-provider=builtin',
        '--builtin-locale=C.UTF-8',
        '--no-sync',
      ]);
    } finally {
      await rm(join(this.folder, 'password'));
    }
    await writeFile(join(this.dataDirectory, 'postgresql.conf'), "include 'plumline.conf'\n", { flag: 'a' });
  }

  /** Writes a private file that the server can read; `name` is relative to the cluster's folder. */
  async write(name: string, contents: string | Buffer): Promise<void> {
    const path = join(this.folder, name);
    await rm(path, { force: true });
    await writeFile(path, contents, { mode: 0o600, flag: 'wx' });
    await this.handOver(path);
  }

  /** Listens on `wantedPort` where that is free, and gives the port taken. */
  async start(settings: Settings, wantedPort?: number, attempts = 3): Promise<number> {
    const port = await freePort(wantedPort);
    const all = { listen_addresses: loopback, unix_socket_directories: '', ...settings, port };
    const lines = Object.entries(all).map(([name, value]) => `${name} = ${quote(value)}\n`);
    await this.write(join('data', 'plumline.conf'), lines.join(''));
    await this.write('server.log', '');
    // A folder that was copied or restored has often lost the mode that the server insists on.
    await chmod(this.dataDirectory, 0o700);
    try {
      await this.run('pg_ctl', ['start', '--wait', '--silent', '--log', join(this.seenAs, 'server.log')]);
      return port;
    } catch (error) {
      const log = (await readFile(join(this.folder, 'server.log'), 'utf8')).trim();
      if (attempts > 1 && log.includes('could not bind'))
        return this.start(settings, undefined, attempts - 1);
      throw log ? new Error(log.split('\n').slice(-4).join('\n'), { cause: error }) : error;
    }
  }

  /** The port of the running server. The lock file of a dead one is removed: its process id may be in use again. */
  async runningPort(): Promise<number | undefined> {
    const lockFile = join(this.dataDirectory, 'postmaster.pid');
    const [pid, , , port] = (await readFile(lockFile, 'utf8').catch(() => '')).split('\n').map(Number);
    if (pid && port && isAlive(pid) && (await isListening(port))) return port;
    await rm(lockFile, { force: true });
    return undefined;
  }

  async stop(mode: StopMode): Promise<void> {
    if (await this.runningPort()) await this.run('pg_ctl', ['stop', '--wait', '--silent', '--mode', mode]);
  }

  /** For a process that is exiting and cannot await. */
  stopNow(mode: StopMode): void {
    this.launch('pg_ctl', ['stop', '--wait', '--timeout=10', '--mode', mode], spawnSync);
  }

  private async handOver(path: string): Promise<void> {
    if (this.account) await chown(path, this.account.uid, this.account.gid);
  }

  private async run(program: string, args: string[]): Promise<void> {
    const child = this.launch(program, args, (...call) => spawn(...call));
    const [status] = (await once(child, 'exit')) as [number | null];
    if (status === 0) return;
    const output = await readFile(join(this.folder, `${program}.log`), 'utf8');
    throw new Error(output.trim() || `${program} ended with status ${status}`);
  }

  private launch<T>(
    program: string,
    args: string[],
    how: (...call: [string, string[], SpawnOptions]) => T,
  ): T {
    // A file, not a pipe: on Windows the server inherits it, and a pipe would stay open for as long as it runs.
    const errors = openSync(join(this.folder, `${program}.log`), 'a');
    const inherited = this.seenAs === this.folder ? [] : [openSync(this.folder, 'r')];
    const env = Object.entries(process.env).filter(([name]) => !/^(PG|LC_|LANG)/.test(name));
    try {
      return how(join(this.binaries, program), [...args, '--pgdata', join(this.seenAs, 'data')], {
        ...this.account,
        cwd: this.binaries,
        env: { ...Object.fromEntries(env), LC_ALL: 'C' },
        stdio: ['ignore', 'ignore', errors, ...inherited],
        windowsHide: true,
      });
    } finally {
      for (const descriptor of [errors, ...inherited]) closeSync(descriptor);
    }
  }
}
