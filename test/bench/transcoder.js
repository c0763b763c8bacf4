// Delimited text alone: the orders table read, surveyed and written, with no database at the other end.
//   node test/bench/transcoder.js [ROWS] [FOLDER in which the files are kept for the next run]
// Figures are bytes of the file per CPU second of this process with all of its threads, their start included.
import { build } from 'esbuild';
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync, utimesSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/root.js';
import { medianOf, quote, table } from './measure.js';
import { openPostgres } from './servers.js';

const [rows = 2_000_000, kept] = [Number(process.argv[2]) || undefined, process.argv[3]];
const RUNS = 5;
const TYPES = {
  id: { kind: 'bigint' },
  customer_id: { kind: 'integer' },
  ordered_at: { kind: 'timestamp' },
  ship_date: { kind: 'date' },
  amount: { kind: 'decimal', precision: 12, scale: 2 },
  discount: { kind: 'double' },
  paid: { kind: 'boolean' },
  city: { kind: 'text' },
  sku: { kind: 'text' },
  note: { kind: 'text' },
};
const columns = Object.entries(TYPES).map(([name, type]) => ({ name, type, nullable: true }));

const exportOf = (spellings) =>
  `SELECT ${columns.map(({ name }) => `${spellings[name] ?? name} AS ${name}`).join(', ')} FROM orders`;
const COMMAS = {
  amount: `replace(amount::text, '.', ',')`,
  discount: `replace(discount::text, '.', ',')`,
  city: `translate(city, 'ã', 'a')`,
};
const DOTTED = {
  ordered_at: `to_char(ordered_at, 'DD.MM.YYYY HH24:MI:SS.US')`,
  ship_date: `to_char(ship_date, 'DD.MM.YYYY')`,
};
const RUSSIAN = `DELIMITER ';', ENCODING 'WIN1251'`;
const FILES = {
  'UTF-8': [{}, `ENCODING 'UTF8'`],
  'Windows-1251, decimal commas': [COMMAS, RUSSIAN],
  'Windows-1251, decimal commas, dotted dates': [{ ...COMMAS, ...DOTTED }, RUSSIAN],
  'UTF-8, every value quoted': [{}, 'FORCE_QUOTE *'],
};

const folder = kept ?? mkdtempSync(join(tmpdir(), 'plumline-bench-'));
const pathOf = (name) => join(folder, `${name.replace(/\W+/g, '-')}-${rows}.csv`);

async function makeFiles() {
  mkdirSync(folder, { recursive: true });
  const postgres = await openPostgres();
  try {
    postgres.fill(rows);
    for (const [name, [spellings, options]] of Object.entries(FILES))
      postgres.run(
        `\\copy (${exportOf(spellings)}) TO ${quote(pathOf(name))} (FORMAT csv, HEADER, ${options})`,
      );
  } finally {
    await postgres.close();
  }
}

await import('../../scripts/build-node.js');
const outfile = join(root, 'dist', 'bench-files.js');
const contents = `export * from './open-file'; export * from './file-sink';`;
const stdin = { contents, resolveDir: join(root, 'core/files') };
await build({ stdin, outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
const { openFile, planFileWrite, openFileSink } = await import(pathToFileURL(outfile));

const { signal } = new AbortController();
const context = {
  signal,
  warn: () => undefined,
  reject: ({ notice }) => {
    throw new Error(notice.message.en);
  },
};
const wanted = columns.map((as, index) => ({ index, as }));

function check(what, found, expected) {
  if (found !== expected) throw new Error(`${what}: ${found}, not ${expected}`);
}

async function transcode(path, take = () => undefined) {
  let count = 0;
  for await (const block of (await openFile(path, {}, signal)).read(wanted, context).blocks) {
    count += block.rows;
    take(block);
  }
  check('rows read', count, rows);
}

async function survey(path) {
  const found = await (await openFile(path, {}, signal)).inferColumns(signal);
  const kinds = found.map(({ type }) => type.kind).join(' ');
  check('types', kinds, 'bigint bigint timestamp date decimal decimal boolean text text text');
}

async function write(blocks, options) {
  const plan = await planFileWrite({ path: devNull, ifExists: 'replace', options, columns });
  const sink = await openFileSink(plan, 'text', context);
  const given = (async function* () {
    yield* blocks;
  })();
  check('rows written', await sink.write(given), rows);
  await sink.commit();
}

async function timed(work) {
  const [before, started] = [process.cpuUsage(), performance.now()];
  await work();
  const { user, system } = process.cpuUsage(before);
  return { cpu: (user + system) / 1e6, seconds: (performance.now() - started) / 1000 };
}

const row = table('Work', 'File', 'MB', 'CPU s', 'Wall s', 'MB per CPU s', 'CPU against UTF-8');

/** Each run takes every file in turn, so that a busy moment of the machine falls on all of them. */
async function report(work, names, runOnce) {
  const runs = names.map(() => []);
  for (let run = 0; run < RUNS; run++)
    for (const [i, name] of names.entries()) runs[i].push(await runOnce(name));
  for (const [i, name] of names.entries()) {
    const [megabytes, cpu] = [statSync(pathOf(name)).size / 1e6, medianOf(runs[i], 'cpu')];
    const figures = [cpu.toFixed(2), medianOf(runs[i], 'seconds').toFixed(2), Math.round(megabytes / cpu)];
    row(work, name, Math.round(megabytes), ...figures, `${(cpu / medianOf(runs[0], 'cpu')).toFixed(2)}×`);
  }
}

/** A new time of change keeps what was learnt of the file in an earlier run from being used. */
const afresh = (work) => (name) => {
  utimesSync(pathOf(name), new Date(), new Date());
  return timed(() => work(pathOf(name)));
};

const WRITTEN = {
  'UTF-8': { delimiter: ';' },
  'Windows-1251, decimal commas': { encoding: 'windows-1251', decimal: ',' },
};

try {
  const names = Object.keys(FILES);
  if (!names.every((name) => existsSync(pathOf(name)))) await makeFiles();
  await report('Transcode', names, afresh(transcode));
  await report('Survey types', names, afresh(survey));
  await report('Write', Object.keys(WRITTEN), async (name) => {
    const blocks = [];
    await transcode(pathOf(name), (block) => blocks.push(block));
    return timed(() => write(blocks, WRITTEN[name]));
  });
} finally {
  if (!kept) rmSync(folder, { recursive: true, force: true });
}
