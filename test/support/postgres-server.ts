import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { chmod, lstat, mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { stateOf, thisOwner } from '../../core/store/owner';
import { Cluster, superuser, type Settings, type StopMode } from '../../core/sample/cluster';
import { loopback } from '../../core/sample/liveness';

export interface PostgresOptions {
  /** Lines of postgresql.conf. */
  readonly settings?: Settings;
  /** Files for the data directory by name, such as `server.key` or `pg_hba.conf`. */
  readonly files?: Readonly<Record<string, string | Buffer>>;
}

export interface PostgresServer {
  /** A superuser's, with its password. */
  readonly url: string;
  readonly port: number;
  readonly password: string;
  readonly dataDirectory: string;
  /** Drops every session and comes back on the same port; `immediate` is a crash. */
  restart(mode?: StopMode): Promise<void>;
  /** Stops the server and removes its data. */
  stop(): Promise<void>;
}

const prefix = 'plumline-postgres-';
const removal = { recursive: true, force: true, maxRetries: 5 };

const clusterIn = (folder: string) =>
  Cluster.at(join(folder, 'server'), process.env.PLUMLINE_TEST_POSTGRES_BIN || undefined);

async function removeAbandoned(): Promise<void> {
  for (const name of await readdir(tmpdir())) {
    const owner = parse(name).name.slice(prefix.length);
    if (!name.startsWith(prefix) || stateOf(owner) !== 'dead') continue;
    const folder = join(tmpdir(), name);
    try {
      if (process.geteuid && (await lstat(folder)).uid !== process.geteuid()) continue;
      await (await clusterIn(folder)).stop('immediate');
      await rm(folder, removal);
    } catch {
      // Another process is removing it too, or the next one will.
    }
  }
}

/** A throwaway server on loopback, which ends with this process. */
export async function startPostgres(options: PostgresOptions = {}): Promise<PostgresServer> {
  await removeAbandoned();
  const folder = await mkdtemp(join(tmpdir(), `${prefix}${thisOwner}.`));
  await chmod(folder, 0o711);
  const cluster = await clusterIn(folder);
  const password = randomBytes(18).toString('hex');
  const settings = { fsync: 'off', ...options.settings };

  const atExit = () => {
    cluster.stopNow('immediate');
    rmSync(folder, removal);
  };
  const stop = async () => {
    await cluster.stop('immediate');
    await rm(folder, removal);
    process.off('exit', atExit);
  };
  process.on('exit', atExit);

  try {
    await cluster.create(password);
    for (const [name, contents] of Object.entries(options.files ?? {})) {
      await cluster.write(join('data', name), contents);
    }
    const port = await cluster.start(settings);
    return {
      url: `postgres://${superuser}:${password}@${loopback}:${port}/postgres`,
      port,
      password,
      dataDirectory: cluster.dataDirectory,
      async restart(mode = 'fast') {
        await cluster.stop(mode);
        if ((await cluster.start(settings, port)) !== port)
          throw new Error(`Port ${port} was taken meanwhile.`);
      },
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
