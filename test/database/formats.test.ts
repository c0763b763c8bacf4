import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { AWKWARD_COLUMNS, AWKWARD_ROWS } from '../support/awkward-values';
import { realServers, uniqueName, useDatabase } from '../support/databases';
import { codesOf, file, pathFor, run, succeed } from '../support/run';
import { textRow, workbookParts, zipped } from '../support/workbooks';

const FORMATS = ['.xlsx', '.parquet', '.jsonl', '.json'];
const ORDERS =
  'id bigint, at timestamp, zoned timestamptz, day date, amount numeric(12,2), paid boolean, code text';
const orderRows = (count) => `
  SELECT g, timestamp '2024-01-01' + g * interval '7.123456 seconds', timestamptz '2024-03-30' + g * interval '1 hour',
         CASE WHEN g % 11 > 0 THEN date '2024-01-03' + g % 700 END, g * 1.25, g % 3 = 0,
         CASE g % 4 WHEN 0 THEN NULL WHEN 1 THEN '' ELSE (g % 1000)::text END
  FROM generate_series(1, ${count}) g`;

describe.each(realServers())('on %s', (server) => {
  const database = useDatabase(server);
  const route = database.greenplum ? 'gpfdist' : 'copy';

  /** Exports a table, and loads the file into another. */
  async function through(extension, from, to) {
    const middle = file(undefined, extension);
    const exported = await succeed({ source: database.end(from), target: middle, route });
    await succeed({ source: middle, target: database.end(to), route });
    return exported;
  }

  const typesOf = (table) =>
    database.query(
      `SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = '${table}'::regclass AND attnum > 0 ORDER BY attnum`,
    );

  test.each(FORMATS)('awkward values come back from %s as they were', async (extension) => {
    const [from, to] = [
      await database.table(AWKWARD_COLUMNS, AWKWARD_ROWS),
      await database.table(AWKWARD_COLUMNS),
    ];
    if (extension === '.xlsx') await database.query(`UPDATE ${from} SET note = left(note, 32767)`);
    const exported = await through(extension, from, to);
    if (extension.startsWith('.json')) {
      expect(codesOf(exported)).toContain('json-null-value');
      await database.query(`UPDATE ${from} SET document = NULL WHERE document::text = 'null'`);
    }
    expect(await database.rows(to)).toEqual(await database.rows(from));
  });

  test.each(FORMATS)('many rows come back from %s into a new table', async (extension) => {
    const [from, to] = [await database.table(ORDERS, orderRows(4000)), uniqueName('loaded')];
    await through(extension, from, to);
    expect(JSON.stringify(await database.rows(to)) === JSON.stringify(await database.rows(from))).toBe(true);
    if (!extension.startsWith('.json')) expect(await typesOf(to)).toEqual(await typesOf(from));
  });

  test.each(['.xlsx', '.parquet'])('a table with no rows comes back from %s with none', async (extension) => {
    const to = await database.table(ORDERS);
    await through(extension, await database.table(ORDERS), to);
    expect(await database.rows(to)).toEqual([]);
  });

  test('a value too long for a cell fails the export, or is set aside where that is allowed', async () => {
    const source = database.end(
      await database.table('id int, note text', `VALUES (1, 'a'), (2, repeat('x', 70000))`),
    );
    const target = file(undefined, '.xlsx');
    expect((await run({ source, target })).error).toMatchObject({ place: { column: 'note' } });
    expect(existsSync(target.path)).toBe(false);
    expect(await succeed({ source, target, rejects: { max: 1, file: pathFor() } })).toMatchObject({
      rowsWritten: 1,
      rowsRejected: 1,
    });
  });

  test.each(FORMATS)(
    'the numbers of %s go into columns of other types with nothing to ask',
    async (extension) => {
      const from = await database.table(
        'a numeric(6,3), b float8, c float8, d int',
        'VALUES (1.234, 1e21, 100, 1)',
      );
      const to = await database.table('a float8, b numeric, c int, d text');
      await through(extension, from, to);
      expect(await database.query(`SELECT a = 1.234, b = 1e21, c, d FROM ${to}`)).toEqual([
        ['t', 't', '100', '1'],
      ]);
    },
  );

  test('a bad cell is named by its sheet, row and column', async () => {
    const rows =
      textRow(1, 'Stock for May') + textRow(3, 'id', 'qty') + textRow(4, '1', '5') + textRow(9, '2', 'oops');
    const source = file(await zipped(workbookParts([{ name: 'May', rows }])), '.xlsx');
    const { error } = await run({ source, target: database.end(await database.table('id int, qty int')) });
    expect(error.place).toMatchObject({ sheet: 'May', line: 9, column: 'qty', value: 'oops' });
  });

  test('bad lines of JSON are counted, and the others load', async () => {
    const table = await database.table('id int, tag text');
    const source = file('{"id":1}\n{"id":\n{"id":"x"}\n{"id":4,"tag":"007"}\n', '.jsonl');
    const result = await succeed({ source, target: database.end(table), rejects: { max: 2 } });
    expect(result).toMatchObject({ rowsRead: 4, rowsWritten: 2, rowsRejected: 2 });
    expect(await database.rows(table)).toEqual([
      ['1', null],
      ['4', '007'],
    ]);
  });
});
