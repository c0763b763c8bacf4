import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import lockfile from 'proper-lockfile';
import writeFileAtomic from 'write-file-atomic';
import type { ConnectionSettings } from '../connections/settings';
import { PlumlineError } from '../errors/plumline-error';
import { Cluster, superuser } from './cluster';
import { loopback } from './liveness';
import { sampleFailed } from './problems';
import { writeSampleFiles } from './sample-files';
import { sampleTables } from './sample-tables';
import { forgetUsers, joinUsers } from './users';

export interface Sample {
  readonly settings: ConnectionSettings;
  readonly secrets: { readonly password: string };
  /** Small files to try a load with. */
  readonly files: string[];
  /** The server stops with its last user, in whichever process. Its data stays. */
  stop(): Promise<void>;
}

/** The key is generated, and opens nothing but the data that lies beside it under the same permissions. */
interface Access {
  readonly version: 1;
  readonly port: number;
  readonly key: string;
}

const database = 'sample';
const settings = { shared_buffers: '64MB', max_wal_size: '256MB', log_min_error_statement: 'panic' };
// A lock lost while the machine slept guards nothing that PostgreSQL's own lock file does not.
const locking = { stale: 5000, onCompromised: () => undefined };

async function execute({ port, key }: Access, name: string, sql: string): Promise<void> {
  const { default: pg } = await import('pg');
  const login = { host: loopback, port, user: superuser, password: key, database: name };
  // Named here so that the user's PG* variables do not apply.
  const client = new pg.Client({ ...login, ssl: false, options: '-c search_path=public' });
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

async function create(cluster: Cluster): Promise<Access> {
  const key = randomBytes(18).toString('hex');
  await cluster.stop('immediate');
  await cluster.create(key);
  const access = { version: 1, port: await cluster.start(settings), key } as const;
  await execute(access, 'postgres', `CREATE DATABASE ${database}`);
  await execute(access, database, sampleTables);
  return access;
}

async function reopen(cluster: Cluster, accessFile: string): Promise<Access> {
  const stored = JSON.parse(await readFile(accessFile, 'utf8')) as Partial<Access>;
  const { version, port, key } = stored;
  if (version !== 1 || typeof key !== 'string') throw new Error(`${accessFile} is not of format version 1`);
  return { version, key, port: (await cluster.runningPort()) ?? (await cluster.start(settings, port)) };
}

async function locked<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const release = await lockfile.lock(folder, {
    ...locking,
    retries: { retries: 1200, minTimeout: 100, maxTimeout: 100 },
  });
  return work().finally(() => release().catch(() => undefined));
}

async function open(folder: string): Promise<Sample> {
  const cluster = await Cluster.at(join(folder, 'server'));
  const accessFile = join(folder, 'access.json');
  const files = await writeSampleFiles(join(folder, 'files'));
  if (!(await cluster.runningPort())) forgetUsers(join(folder, 'users'));
  const users = joinUsers(join(folder, 'users'));

  const atExit = () => {
    users.leave();
    if (existsSync(folder) && !users.anyLeft()) cluster.stopNow('fast');
  };
  const leave = async () => {
    users.leave();
    if (!users.anyLeft()) await cluster.stop('fast');
    process.off('exit', atExit);
  };
  process.on('exit', atExit);

  try {
    // The access file is written last, so data without it is a creation that was cut short.
    const access = await (existsSync(accessFile) ? reopen(cluster, accessFile) : create(cluster));
    await writeFileAtomic(accessFile, JSON.stringify(access), { mode: 0o600 });
    const tls = { mode: 'disable' } as const;
    return {
      settings: { engine: 'postgres', host: loopback, port: access.port, database, user: superuser, tls },
      secrets: { password: access.key },
      files,
      stop: () => locked(folder, leave),
    };
  } catch (error) {
    await leave();
    throw error;
  }
}

/** Starts the sample database that `folder` holds, creating it the first time, or joins the process that has. */
export async function startSample(folder: string): Promise<Sample> {
  const absolute = resolve(folder);
  try {
    await mkdir(absolute, { recursive: true, mode: 0o700 });
    return await locked(absolute, () => open(absolute));
  } catch (error) {
    throw error instanceof PlumlineError ? error : sampleFailed(absolute, error);
  }
}
