import { randomBytes } from 'node:crypto';
import { mkdir, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { shortHash, stateOf, thisOwner } from './owner';
import { unusableFile } from './problems';
import { namesIn } from './replace-file';

export interface Lock {
  /** False once another process has taken this one for dead. */
  stillHeld(): Promise<boolean>;
  release(): Promise<void>;
}

const HEARTBEAT_MS = 10_000;
const SILENT_FOR_MS = 120_000;

/**
 * Each contender leaves an empty file, named for the key and for itself, then looks for others: it holds the
 * lock if there are none, and else withdraws and tries again. No name is used twice, so a dead process's file
 * can be removed with no race, and at once.
 */
export async function takeLock(home: string, key: string, patienceMs: number): Promise<Lock | undefined> {
  const deadline = performance.now() + patienceMs;
  for (let attempt = 1; attempt <= 8 || performance.now() < deadline; attempt++) {
    if ((await claimsOn(home, key)).length === 0) {
      const name = [shortHash(key), thisOwner, randomBytes(4).toString('hex')].join('.');
      const lock = await claim(join(home, 'locks'), name);
      if ((await claimsOn(home, key)).every((other) => other === name)) return lock;
      await lock.release();
    }
    await setTimeout(Math.random() * Math.min(attempt * 5, 50));
  }
  return undefined;
}

export async function isLocked(home: string, key: string): Promise<boolean> {
  return (await claimsOn(home, key)).length > 0;
}

async function claim(folder: string, name: string): Promise<Lock> {
  const path = join(folder, name);
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(path, '', { flag: 'wx' });
  } catch (error) {
    throw unusableFile(folder, error);
  }
  const touch = () =>
    utimes(path, new Date(), new Date()).then(
      () => true,
      () => false,
    );
  const heartbeat = setInterval(() => void touch(), HEARTBEAT_MS).unref();
  return {
    stillHeld: touch,
    async release() {
      clearInterval(heartbeat);
      await rm(path, { force: true, maxRetries: 3 }).catch(() => undefined);
    },
  };
}

/** The live claims on a key. Dead ones are removed, whatever their key. */
async function claimsOn(home: string, key: string): Promise<string[]> {
  const folder = join(home, 'locks');
  const live: string[] = [];
  for (const name of await namesIn(folder)) {
    const [, itsKey, owner] = /^([\da-f]{12})\.([\w-]+)\.[\da-f]{8}$/.exec(name) ?? [];
    if (owner === undefined) continue;
    const path = join(folder, name);
    if (await isAbandoned(path, owner)) await rm(path, { force: true }).catch(() => undefined);
    else if (itsKey === shortHash(key)) live.push(name);
  }
  return live;
}

async function isAbandoned(path: string, owner: string): Promise<boolean> {
  const state = stateOf(owner);
  if (state !== 'unknown') return state === 'dead';
  const stats = await stat(path).catch(() => undefined);
  return stats !== undefined && Date.now() - stats.mtimeMs > SILENT_FOR_MS;
}
