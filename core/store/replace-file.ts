import { randomBytes } from 'node:crypto';
import { mkdir, open, readdir, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../errors/plumline-error';
import { unusableFile } from './problems';

const DRAFT = /^\..+\.[\da-f]{12}\.plumline-draft$/;
const ABANDONED_AFTER_MS = 60_000;

/** After a crash or a power cut at any point, the file holds all of the old text or all of the new. */
export async function replaceFile(path: string, text: string | Buffer): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const folder = dirname(target);
  const draft = join(
    folder,
    `.${basename(target).slice(0, 60)}.${randomBytes(6).toString('hex')}.plumline-draft`,
  );
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const file = await open(draft, 'wx');
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await renameOver(draft, target);
    await syncFolder(folder);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw unusableFile(path, error);
  }
}

/** The names in a folder, which need not exist. Drafts that a killed process left are removed on the way. */
export async function namesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return [];
    throw unusableFile(folder, error);
  });
  for (const draft of names.filter((name) => DRAFT.test(name)).map((name) => join(folder, name))) {
    await stat(draft)
      .then(({ mtimeMs }) => (Date.now() - mtimeMs > ABANDONED_AFTER_MS ? rm(draft) : undefined))
      .catch(() => undefined);
  }
  return names.filter((name) => !DRAFT.test(name));
}

/** Windows refuses to replace a file while a reader or a virus scanner has it open. */
async function renameOver(from: string, to: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await rename(from, to);
    } catch (error) {
      const passing =
        process.platform === 'win32' && ['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error) ?? '');
      if (!passing || attempt === 20) throw error;
      await setTimeout(attempt * 10);
    }
  }
}

/** Windows and some network file systems cannot sync a folder, and make a rename durable by themselves. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}
