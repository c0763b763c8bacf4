import { createHash, randomBytes } from 'node:crypto';
import { readlinkSync, rmSync } from 'node:fs';
import { lstat, mkdir, readdir, rm } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';
import { codeOf } from '../errors/plumline-error';

const OWNED_NAME = /^\.plumline-([0-9a-f]{12})-(\d+)-[0-9a-f]{16}\.tmp$/;
const FOLDER_KEY = 'plumline-temp-folder';

/** A process id means something only on its own machine, and in its own container. */
function machineTag(): string {
  let namespace = '';
  try {
    namespace = readlinkSync('/proc/self/ns/pid');
  } catch {
    // Only Linux has such namespaces.
  }
  return createHash('sha256').update(`${hostname()} ${namespace}`).digest('hex').slice(0, 12);
}

const machine = machineTag();
const unique = () => randomBytes(8).toString('hex');
const ownedName = () => `.plumline-${machine}-${process.pid}-${unique()}.tmp`;

// Worker threads share the main thread's folder, since a terminated worker cannot clean up after itself.
const inherited: unknown = getEnvironmentData(FOLDER_KEY);
const ownFolder = typeof inherited === 'string' ? inherited : join(tmpdir(), ownedName());
if (isMainThread && inherited === undefined) {
  setEnvironmentData(FOLDER_KEY, ownFolder);
  process.once('exit', () => {
    try {
      rmSync(ownFolder, { recursive: true, force: true });
    } catch {
      // A later process sweeps it.
    }
  });
}

function isDead(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Removes what this user's dead processes on this machine left in a folder. Never throws. */
async function sweep(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const [, owner, pid] = OWNED_NAME.exec(name) ?? [];
    if (owner !== machine || !isDead(Number(pid))) continue;
    const path = join(folder, name);
    const found = await lstat(path).catch(() => undefined);
    if (found && found.uid === (process.getuid?.() ?? found.uid)) await removeTemp(path);
  }
}

/** Never throws: what cannot be removed now is swept later. */
export async function removeTemp(path: string): Promise<void> {
  await rm(path, { recursive: true, force: true }).catch(() => undefined);
}

/** An unused name in a private folder, which goes when the process ends or is found dead. */
export async function tempPath(label: string): Promise<string> {
  if (await mkdir(ownFolder, { recursive: true, mode: 0o700 })) await sweep(dirname(ownFolder));
  return join(ownFolder, `${unique()}-${label.replace(/[^\w.-]/g, '_')}`);
}

export const isTemp = (path: string): boolean => resolve(path).startsWith(resolve(ownFolder) + sep);

/** An unused name from which a file can be renamed to `path`. */
export async function tempPathBeside(path: string): Promise<string> {
  await sweep(dirname(path));
  return join(dirname(path), ownedName());
}
