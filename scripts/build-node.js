// Bundles everything that runs in Node into dist/. Each `NAME.worker.ts` becomes dist/workers/NAME.js.
import { build } from 'esbuild';
import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from './root.js';

const shared = { absWorkingDir: root, bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

const workers = readdirSync(join(root, 'core'), { recursive: true })
  .filter((path) => path.endsWith('.worker.ts'))
  .map((path) => ({ in: join('core', path), out: `workers/${basename(path, '.worker.ts')}` }));
const programs = [
  { in: 'core/cli/main.ts', out: 'cli' },
  { in: 'electron/main.ts', out: 'main' },
];

for (const folder of ['chunks', 'workers'])
  rmSync(join(root, 'dist', folder), { recursive: true, force: true });
await build({
  ...shared,
  entryPoints: [...programs, ...workers],
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  format: 'esm',
  splitting: true,
  packages: 'external',
});
// A sandboxed preload script cannot be a module.
await build({
  ...shared,
  entryPoints: ['electron/preload.ts'],
  outfile: 'dist/preload.cjs',
  format: 'cjs',
  external: ['electron'],
});
