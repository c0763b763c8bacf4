import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

/** The first of `names` that is on PATH, or that exists as a full path. */
export function findProgram(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => resolve(folder, name)))
    .find((path) => existsSync(path));
}
