import { existsSync, mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { tempPath } from '../../core/files/temp-files';
import { codesOf, columnsOf, folder, newPath, readFormat, saved, writeFormat } from '../support/formats';

const duck = await (await DuckDBInstance.create()).connect();

async function fileOf(query, options = '') {
  const path = newPath('parquet');
  await duck.run(`COPY (${query}) TO '${path}' (FORMAT parquet ${options})`);
  return path;
}

/** A file by a library that shares no code with DuckDB. Each column is its schema element with its `data`. */
function foreignFile(...columns) {
  const elements = columns.map(({ data, ...element }) => ({ repetition_type: 'OPTIONAL', ...element }));
  const bytes = parquetWriteBuffer({
    schema: [{ name: 'root', num_children: columns.length }, ...elements],
    columnData: columns.map(({ name, data }) => ({ name, data })),
    rowGroupSize: 2,
  });
  return saved('parquet', Buffer.from(bytes));
}

describe('reading', () => {
  test.each([
    ['18446744073709551615::UBIGINT', 'decimal', '18446744073709551615'],
    ['4294967295::UINTEGER', 'bigint', '4294967295'],
    ['-0.5::DECIMAL(2, 2)', 'decimal', '-0.50'],
    ['100.10::DECIMAL(9, 2)', 'decimal', '100.10'],
    ['100::DOUBLE', 'double', '100'],
    ['0.1::FLOAT', 'real', '0.1'],
    [`'-inf'::DOUBLE`, 'double', '-Infinity'],
    [`TIMESTAMPTZ '2024-02-29 18:00:00.000001+03'`, 'timestamptz', '2024-02-29 15:00:00.000001+00'],
    [`TIMESTAMP_MS '2024-02-29 18:00:00.001'`, 'timestamp', '2024-02-29 18:00:00.001'],
    [`TIMESTAMP_NS '2024-02-29 18:00:00.000001'`, 'timestamp', '2024-02-29 18:00:00.000001'],
    [`TIMESTAMP_NS '1969-12-31 23:59:59.000000001'`, 'text', '1969-12-31 23:59:59.000000001'],
    [`'18:00:00.123456789'::TIME_NS`, 'text', '18:00:00.123456789'],
    [`INTERVAL '14 months 3 days 1.5 seconds'`, 'interval', '1 year 2 mons 3 days 00:00:01.5'],
    [`'a'::ENUM('a', 'b')`, 'text', 'a'],
    ['[]::INTEGER[]', 'json', '[]'],
    ['NULL::INTEGER[]', 'json', null],
    ['NULL::STRUCT(a INTEGER)', 'json', null],
    ['[[1, NULL], NULL, []]', 'json', '[[1,null],null,[]]'],
    [`['nan'::DOUBLE, 0.5]`, 'json', '["NaN",0.5]'],
    [`MAP {1: [true], 2: NULL}`, 'json', '{"1":[true],"2":null}'],
    [
      `{'it''s "x"': 12345678901234567890.123456789, b: {s: e'a\\n\\\\', day: DATE '2024-02-29', raw: 'a'::BLOB}}`,
      'json',
      '{"it\'s \\"x\\"":12345678901234567890.123456789,"b":{"s":"a\\n\\\\","day":"2024-02-29","raw":"\\\\x61"}}',
    ],
    [`{a: [1, 2]}::VARIANT`, 'json', '{"a":[1,2]}'],
  ])('%s gives a %s column holding %s', async (sql, kind, value) => {
    const { kinds, rows } = await readFormat('parquet', await fileOf(`SELECT ${sql} AS v`));
    expect([kinds, rows]).toEqual([[kind], [[value]]]);
  });

  test('keeps the digits that DuckDB would drop, in step with the other columns', async () => {
    const nanos = { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'NANOS' };
    const wide = {
      type: 'FIXED_LEN_BYTE_ARRAY',
      type_length: 32,
      converted_type: 'DECIMAL',
      precision: 76,
      scale: 38,
    };
    const path = foreignFile(
      { name: 'id', type: 'INT32', data: [1, 2, 3] },
      { name: 'ID', type: 'INT64', logical_type: nanos, data: [0n, null, 1_709_229_600_123_456_789n] },
      { name: 'sum', ...wide, data: [10n ** 75n + 1n, -5n, null] },
    );
    const result = await readFormat('parquet', path);
    expect(result.headers).toEqual(['id', 'ID', 'sum']);
    expect(result.rows).toEqual([
      ['1', '1970-01-01 00:00:00+00', `1${'0'.repeat(37)}.${'0'.repeat(37)}1`],
      ['2', null, `-0.${'0'.repeat(37)}5`],
      ['3', '2024-02-29 18:00:00.123456789+00', null],
    ]);
    expect(codesOf(result)).toEqual(['parquet-nanoseconds']);
  });

  test('takes unmarked bytes for text only in a file by Impala', async () => {
    const path = foreignFile({ name: 'v', type: 'BYTE_ARRAY', data: [Buffer.from('Я')] });
    const bytes = readFileSync(path);
    bytes.write('impala 3 ', bytes.lastIndexOf('hyparquet'));
    expect((await readFormat('parquet', path)).rows).toEqual([['\\xd0af']]);
    expect((await readFormat('parquet', saved('parquet', bytes))).rows).toEqual([['Я']]);
  });

  test('gives the rows of many groups in order, short lines and long, numbered from one', async () => {
    const path = await fileOf(
      `SELECT i, repeat('x', i % 20) FROM range(150000) t(i)`,
      ', ROW_GROUP_SIZE 4096',
    );
    const { rows, lines } = await readFormat('parquet', path);
    expect(rows.filter(([id, text], at) => id === String(at) && text === 'x'.repeat(at % 20))).toHaveLength(
      150_000,
    );
    expect(lines.at(-1)).toBe(150_000);
  });

  test.each([
    ['cut short', (bytes) => bytes.subarray(0, -20)],
    ['of another format', () => 'id,name\n1,a\n'],
    ['damaged in a late group', (bytes) => bytes.fill(0xff, bytes.length >> 1, bytes.length - 50_000)],
  ])('refuses a file that is %s', async (_, spoil) => {
    const bytes = readFileSync(
      await fileOf('SELECT md5(i::VARCHAR) FROM range(200000) t(i)', ', ROW_GROUP_SIZE 8192'),
    );
    const reading = readFormat('parquet', saved('parquet', spoil(bytes)));
    await expect(reading).rejects.toMatchObject({ code: 'parquet-unreadable' });
  });

  test('stops when cancelled', async () => {
    const path = await fileOf('SELECT md5(i::VARCHAR) FROM range(200000) t(i)');
    const aborter = new AbortController();
    const reading = readFormat('parquet', path, { signal: aborter.signal, onBlock: () => aborter.abort() });
    await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('writing', () => {
  test('gives a file that another reader opens with real types and exact values', async () => {
    const columns = columnsOf({
      id: 'bigint',
      s: 'text',
      day: 'date',
      at: 'timestamptz',
      doc: 'json',
      sum: 'decimal',
    });
    const { path } = await writeFormat('parquet', columns, [
      ['9223372036854775807', 'a\t\\n\r\n', '2024-02-29', '1970-01-01 00:00:01.000001+00', '{"a": 1}', '1.5'],
      [null, '', null, null, null, '-10.125'],
    ]);
    const file = await asyncBufferFromFile(path);
    expect(
      await parquetReadObjects({ file, parsers: { timestampFromMicroseconds: (micros) => micros } }),
    ).toEqual([
      {
        id: 2n ** 63n - 1n,
        s: 'a\t\\n\r\n',
        day: new Date('2024-02-29'),
        at: 1_000_001n,
        doc: { a: 1 },
        sum: 1.5,
      },
      { id: null, s: '', day: null, at: null, doc: null, sum: -10.125 },
    ]);
    const { schema } = await parquetMetadataAsync(file);
    expect(schema[4].logical_type).toEqual({ type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MICROS' });
    expect(schema[6]).toMatchObject({ converted_type: 'DECIMAL', precision: 38, scale: 3 });
  });

  test.each([
    [{ kind: 'decimal', precision: 5, scale: 2 }, 'NaN'],
    [{ kind: 'decimal' }, `0.${'1'.repeat(39)}`],
    [{ kind: 'time' }, '24:00:00'],
    [{ kind: 'timestamp' }, '294276-12-31 23:59:59'],
  ])('stores a %j column with %s as text, says so, and loads it back with its type', async (type, value) => {
    const result = await writeFormat('parquet', columnsOf({ id: 'integer', v: type }), [['1', value]]);
    expect(await parquetReadObjects({ file: await asyncBufferFromFile(result.path) })).toEqual([
      { id: 1, v: value },
    ]);
    expect(codesOf(result)).toEqual(['parquet-stored-as-text']);
    expect((await readFormat('parquet', result.path)).types[1]).toEqual(type);
  });

  test('holds a value of many megabytes', async () => {
    const rows = [['a', `${'Я'.repeat(3 << 20)}\n`]];
    const { path } = await writeFormat('parquet', columnsOf({ c1: 'text', c0: 'text' }), rows);
    expect((await readFormat('parquet', path)).rows.join() === rows.join()).toBe(true);
  });

  test('says which names had to change', async () => {
    const result = await writeFormat('parquet', columnsOf({ id: 'text', ID: 'text' }), []);
    expect((await readFormat('parquet', result.path)).headers).toEqual(['id', 'ID_2']);
    expect(codesOf(result)).toEqual(['parquet-column-renamed']);
  });

  test('leaves no temporary file, done or cancelled', async () => {
    const columns = columnsOf({ id: 'integer' });
    await writeFormat('parquet', columns, [['1']]);
    const cancelled = writeFormat('parquet', columns, [['1']], { signal: AbortSignal.abort() });
    await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
    expect(readdirSync(dirname(await tempPath('probe')))).toEqual([]);
  });
});

const unixOnly = process.platform === 'win32' ? [] : ['a*', 'a?', 'a\\1'];

test.each(['a[1]', "it's; Я $(a)", ...unixOnly])('the name %s is only a name', async (name) => {
  const place = join(folder, 'year=2024');
  const columns = columnsOf({ v: 'text' });
  const decoy = join(place, 'a1.parquet');
  mkdirSync(place, { recursive: true });
  if (!existsSync(decoy)) await writeFormat('parquet', columns, [['decoy']], { path: decoy });
  const { path } = await writeFormat('parquet', columns, [[name]], { path: join(place, `${name}.parquet`) });
  expect(await readFormat('parquet', path)).toMatchObject({
    rows: [[name]],
    warnings: [{ code: 'parquet-folder-column', place: { column: 'year' } }],
  });
});
