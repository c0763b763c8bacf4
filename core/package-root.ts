import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  const found = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return found ? folder : findRoot(dirname(folder));
}

/** The folder that holds package.json and dist/, whether this runs from source, a bundle or an asar. */
export const packageRoot = findRoot(dirname(fileURLToPath(import.meta.url)));
