import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { command, measure, plumline, shell, table } from './measure.js';

/** Takes standard input at about 15 MB/s. */
const SLOW_READER = command(
  process.execPath,
  '-e',
  `(async () => {
  const start = Date.now();
  let bytes = 0;
  for await (const chunk of process.stdin) {
    const early = (bytes += chunk.length) / 15e3 - (Date.now() - start);
    if (early > 0) await new Promise((resume) => setTimeout(resume, early));
  }
})()`,
);

/** Out of the database and back in, at the table's size and at ten times that. */
export function measureMemory(folder, db, rows) {
  const path = (extension) => join(folder, `memory.${extension}`);
  const unload = (to, ...more) =>
    plumline('copy', '--from', db.url, '--from-table', 'orders', '--to', to, ...more);
  const load = (from) => plumline('copy', '--from', from, '--to', db.url, '--to-table', 'target');
  const shown = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
  const requireAll = () => {
    if (db.checksum('target') !== db.checksum('orders')) throw new Error('The rows that came back differ.');
  };

  const small = { 'To a slow reader, 15 MB/s': shown(measure(`${unload('-')} | ${SLOW_READER}`)) };
  small['A million rows to Excel'] = shown(measure(unload(path('xlsx'), '--where', 'id <= 1000000')));
  db.empty();
  db.run(`ALTER TABLE target ADD CHECK (length(md5(repeat(sku, 400))) > 0)`);
  shell(unload(path('csv')));
  small['CSV into a table with a slow CHECK'] = shown(measure(load(path('csv'))));
  rmSync(path('csv'));

  const figures = {};
  for (const count of [rows, rows * 10]) {
    db.fill(count);
    for (const [format, extension] of Object.entries({ CSV: 'csv', Parquet: 'parquet' })) {
      (figures[`To ${format}`] ??= []).push(shown(measure(unload(path(extension)))));
      db.empty();
      (figures[`From ${format}`] ??= []).push(shown(measure(load(path(extension)))));
      if (count === rows) requireAll();
      rmSync(path(extension));
    }
  }
  const row = table('Work', ...[rows, rows * 10].map((count) => `${count.toLocaleString('en')} rows`));
  for (const [name, cells] of Object.entries(figures)) row(name, ...cells);
  for (const [name, cell] of Object.entries(small)) row(name, cell, '');
}
