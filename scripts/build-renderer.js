// Builds the interface into dist/renderer, unless it was last built from these same sources.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';

const below = (folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));

const hash = createHash('sha256');
for (const path of [
  'vite.config.js',
  'package-lock.json',
  ...['renderer', 'core', 'assets'].flatMap(below),
].sort()) {
  if (statSync(join(root, path)).isFile()) hash.update(path).update(readFileSync(join(root, path)));
}
const sources = hash.digest('hex');
const stamp = join(root, 'dist', 'renderer', '.sources');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== sources) {
  rmSync(stamp, { force: true });
  // Under the test runner's NODE_ENV, Vite would bundle React's development build.
  const { NODE_ENV } = process.env;
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  await build({ configFile: join(root, 'vite.config.js') });
  writeFileSync(stamp, sources);
  if (NODE_ENV) process.env.NODE_ENV = NODE_ENV;
  else delete process.env.NODE_ENV;
}
