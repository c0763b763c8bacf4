import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import type { FolderListing } from './contract';
import { unlistable } from './problems';

/** Folders first, in natural order. Hidden files and broken links are left out. */
export async function listFolder(typed = '.'): Promise<FolderListing> {
  const path = resolve(typed);
  const names = await readdir(path).catch((error: unknown) => Promise.reject(unlistable(path, error)));
  const found = await Promise.all(
    names
      .filter((name) => !name.startsWith('.'))
      .map(async (name) => {
        const stats = await stat(join(path, name)).catch(() => undefined);
        if (!stats) return [];
        const folder = stats.isDirectory();
        return [{ name, path: join(path, name), folder, ...(!folder && { bytes: stats.size }) }];
      }),
  );
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const entries = found.flat().sort((a, b) => Number(b.folder) - Number(a.folder) || compare(a.name, b.name));
  return { path, ...(dirname(path) !== path && { parent: dirname(path) }), separator: sep, entries };
}
