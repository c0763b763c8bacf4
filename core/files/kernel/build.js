// Compiles assembly/ into dist/kernel.wasm, unless that was made from the same text.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

const sources = new URL('assembly/', import.meta.url);
const dist = new URL('../../../dist/', import.meta.url);
const target = new URL('kernel.wasm', dist);
const OPTIONS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--initialMemory', '512'];

const texts = new Map(
  readdirSync(sources).map((name) => [name, readFileSync(new URL(name, sources), 'utf8')]),
);
const digest = createHash('sha256')
  .update(JSON.stringify([OPTIONS, ...texts]))
  .digest();
/** A custom section with no name, which engines pass over. */
const stamp = Buffer.from([0, digest.length + 1, 0, ...digest]);

if (!existsSync(target) || !readFileSync(target).includes(stamp)) {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await main(['index.ts', '--outFile', 'kernel.wasm', ...OPTIONS], {
    // The compiler knows only .ts, under which name tsc and ESLint would take these files for TypeScript.
    readFile: (name) => texts.get(basename(name).replace(/\.ts$/, '.as')) ?? null,
    writeFile: (_, bytes) => void (binary = bytes),
    listFiles: () => [],
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  mkdirSync(dist, { recursive: true });
  const staged = new URL(`kernel-${process.pid}.tmp`, dist);
  writeFileSync(staged, Buffer.concat([binary, stamp]));
  renameSync(staged, target);
}
