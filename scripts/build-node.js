// Bundles everything that runs in Node into dist/. Each `NAME.worker.ts` becomes dist/workers/NAME.js.
import { build } from 'esbuild';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import '../core/files/kernel/build.js';
import { root } from './root.js';

const shared = { absWorkingDir: root, bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

// Their hundreds of small files take longer to find than to run.
const BUNDLED = ['@duckdb/node-api', 'commander', 'pg', 'zod'];
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const external = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));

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
  // Names stay, for the sake of stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  external: [...external, 'electron', 'pg-native', 'cloudflare:sockets'],
  // With no navigator, as in Node 20, pg tells where it runs by making a Response, which loads all of fetch.
  define: { navigator: '{ "userAgent": "Node.js" }' },
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
// A sandboxed preload script cannot be a module.
await build({
  ...shared,
  entryPoints: ['electron/preload.ts'],
  outfile: 'dist/preload.cjs',
  format: 'cjs',
  external: ['electron'],
});
