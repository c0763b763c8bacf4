import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import cases from '../data/input-cases.json';
import { realServers, uniqueName, useDatabase } from '../support/databases';
import { encoded } from '../support/read-file';
import { file, run, succeed } from '../support/run';

const pathOf = (name) => fileURLToPath(new URL(`../data/inputs/${name}`, import.meta.url));
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();

async function expectOutcome(database, { table: columns, rows, count, error }, source, route = 'auto') {
  const table = columns ? await database.table(columns) : uniqueName('t');
  const result = await run({ source, target: database.end(table), route });
  if (error) {
    for (const words of error)
      expect(`${result.error?.message.en} ${result.error?.hint.en}`.toLowerCase()).toContain(words);
  } else {
    expect(result.error).toBeUndefined();
  }
  const loaded = await database.rows(table);
  if (count) expect(loaded).toHaveLength(count);
  else expect(sorted(loaded)).toEqual(sorted(rows ?? []));
}

describe.each(realServers())('on %s', (server) => {
  const database = useDatabase(server);

  // Files this small go by COPY unless the route is named.
  describe.each(database.greenplum ? ['auto', 'gpfdist'] : ['auto'])('by the route %s', (route) => {
    test.each(cases)('$file: $about', (sample) =>
      expectOutcome(database, sample, { kind: 'file', path: pathOf(sample.file) }, route),
    );
  });
});

describe('saved again', () => {
  const database = useDatabase();
  const textOf = (name) =>
    new TextDecoder({ 'russian-excel.csv': 'windows-1251', 'utf16.txt': 'utf-16le' }[name]).decode(
      readFileSync(pathOf(name)),
    );
  const separated = (delimiter) => (text) => (/[;\t]/.test(text) ? text : text.replaceAll(',', delimiter));
  const SAVINGS = {
    'as UTF-16': (text) => encoded(`\ufeff${text}`, 'utf-16le'),
    'as KOI8-R, packed': (text) => gzipSync(encoded(text, 'koi8-r')),
    'with a byte-order mark and semicolons': (text) => `\ufeff${separated(';')(text)}`,
    'with tabs': separated('\t'),
    'with its first line in capitals': (text) => text.replace(/^.*/, (line) => line.toUpperCase()),
  };

  test.each(Object.keys(SAVINGS))(
    '%s, each sample of delimited text has the same outcome',
    async (saving) => {
      for (const sample of cases.filter(({ file: name }) => /\.(csv|txt)$/.test(name)))
        await expectOutcome(database, sample, file(SAVINGS[saving](textOf(sample.file))));
    },
  );

  test('names that had to change are in the plan', async () => {
    const source = file(`id,id,,${'я'.repeat(40)}\n1,2,3,4\n`);
    const { plan } = await succeed({ source, target: database.end(uniqueName('t')) }, { dryRun: true });
    expect(plan.columns.map(({ target }) => target.name)).toEqual(['id', 'id_2', 'column_3', 'я'.repeat(31)]);
  });
});
