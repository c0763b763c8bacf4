import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chmod } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import * as z from 'zod';
import type { ConnectionSettings } from '../connections/settings';
import { PlumlineError } from '../errors/plumline-error';
import { takeLock } from '../store/locks';
import { readVersioned, writeVersioned } from '../store/versioned-file';
import { Cluster, superuser } from './cluster';
import { loopback } from './liveness';
import { sampleBusy, sampleFailed } from './problems';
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
const accessSchema = z.object({ port: z.int().min(1).max(65535), key: z.string() });
type Access = z.infer<typeof accessSchema>;

const database = 'sample';
const settings = { shared_buffers: '64MB', max_wal_size: '256MB', log_min_error_statement: 'panic' };
const patienceMs = 120_000;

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
  const access = { port: await cluster.start(settings), key };
  await execute(access, 'postgres', `CREATE DATABASE ${database}`);
  await execute(access, database, sampleTables);
  return access;
}

async function ensureRunning(cluster: Cluster, accessFile: string): Promise<Access> {
  const stored = await readVersioned(accessFile, accessSchema);
  // The access file is written last, so data without it is a creation that was cut short.
  if (stored.kind === 'missing') return create(cluster);
  if (stored.kind === 'damaged') throw new Error(`${accessFile} is damaged.`);
  const { key, port } = stored.value;
  return { key, port: (await cluster.runningPort()) ?? (await cluster.start(settings, port)) };
}

async function locked<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const lock = await takeLock(folder, 'sample', patienceMs);
  if (!lock) throw sampleBusy();
  return work().finally(() => lock.release());
}

async function open(folder: string): Promise<Sample> {
  await chmod(folder, 0o700);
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
    const access = await ensureRunning(cluster, accessFile);
    await writeVersioned(accessFile, access);
    let stopped: Promise<void> | undefined;
    const tls = { mode: 'disable' } as const;
    return {
      settings: { engine: 'postgres', host: loopback, port: access.port, database, user: superuser, tls },
      secrets: { password: access.key },
      files,
      stop: () => (stopped ??= locked(folder, leave)),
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
    return await locked(absolute, () => open(absolute));
  } catch (error) {
    throw error instanceof PlumlineError ? error : sampleFailed(absolute, error);
  }
}
