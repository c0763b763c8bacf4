import { readdir, stat } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { formatOfName } from '../file-name';
import { statIfPresent } from '../file-stamp';
import { fileNotFound, noFilesMatch } from './problems';

const WILDCARD = /[*?]/;
const SEPARATORS = process.platform === 'win32' ? /[/\\]+/ : /\/+/;
/** Hidden files, the lock files of office programs, and our own rejects. */
const NOT_DATA = /^(\.|~\$)|\.rejects(-\d+)?\.csv$/;
const byName = new Intl.Collator('en', { numeric: true }).compare;

function matcher(segment: string): RegExp {
  const escaped = segment.replace(/[.+^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'isu');
}

async function expand(folder: string, [segment, ...rest]: readonly string[]): Promise<string[]> {
  if (segment === undefined) return [folder];
  if (!WILDCARD.test(segment)) return expand(join(folder, segment), rest);
  if (!(await statIfPresent(folder || '.'))?.isDirectory()) return [];
  const entries = (await readdir(folder || '.', { withFileTypes: true })).filter(
    ({ name }) => !NOT_DATA.test(name),
  );
  const deep = segment === '**';
  const pattern = matcher(segment);
  const found = deep ? await expand(folder, rest.length > 0 ? rest : ['*']) : [];
  for (const entry of entries) {
    if (deep ? entry.isDirectory() : pattern.test(entry.name))
      found.push(...(await expand(join(folder, entry.name), deep ? [segment, ...rest] : rest)));
  }
  return found;
}

/** The files, in the order of their names, that a path, a folder or a wildcard stands for. */
export async function locate(path: string): Promise<string[]> {
  // Windows refuses to look up a name with a wildcard in it.
  const stats = WILDCARD.test(path) ? await stat(path).catch(() => undefined) : await statIfPresent(path);
  if (stats && !stats.isDirectory()) return [path];
  if (!stats && !WILDCARD.test(path)) throw fileNotFound(path);
  const { root } = parse(path);
  const candidates = stats
    ? (await expand(path, ['*'])).filter(formatOfName)
    : await expand(root, path.slice(root.length).split(SEPARATORS));
  const files = [];
  for (const candidate of new Set(candidates)) {
    const found = await statIfPresent(candidate);
    if (found?.isFile() && found.size > 0n) files.push(candidate);
  }
  if (files.length === 0) throw noFilesMatch(path);
  return files.sort(byName);
}
