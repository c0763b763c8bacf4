import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { plainNumber } from '../../core/files/plain-number';
import { readFormat, writeFormat } from '../support/formats';
import { encoded, readPath, writeTable } from '../support/read-file';

const pieces = [
  '\\',
  '\\N',
  '\\.',
  '\t',
  '\n',
  '\r',
  '"',
  "'",
  ',',
  ' ',
  '=',
  '<&>',
  '_x000D_',
  '_x',
  '\u0001',
];
const text = fc
  .array(
    fc.oneof(
      fc.constantFrom(...pieces, '\ufeff', '\uffff', '007', 'Щ', '😀'),
      fc.string({ unit: 'grapheme' }),
    ),
  )
  .map((parts) => parts.join('').replaceAll('\0', ''));
const whole = (bits) => fc.bigInt(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n).map(String);
const decimal = (digits, fraction) =>
  fc
    .tuple(fc.bigInt(-(10n ** digits) + 1n, 10n ** digits - 1n), fc.stringMatching(fraction))
    .map(([before, after]) => `${before}${after}`);
const iso = (from, to) =>
  fc.date({ min: new Date(from), max: new Date(to), noInvalidDate: true }).map((date) => date.toISOString());
const instant = fc.oneof(
  iso('0001-01-01', '9999-12-31'),
  iso('1899-12-01', '1900-04-01'),
  iso('1950', '2050'),
);
const fraction = fc.stringMatching(/^(\.\d{0,5}[1-9])?$/);
const timestamp = fc.tuple(instant, fraction).map(([at, part]) => at.slice(0, 19).replace('T', ' ') + part);
const or = (values, ...rare) =>
  fc.oneof({ weight: 9, arbitrary: values }, { weight: 1, arbitrary: fc.constantFrom(...rare) });

const TYPES = [
  [{ kind: 'text' }, text],
  [{ kind: 'boolean' }, fc.constantFrom('t', 'f')],
  [{ kind: 'smallint' }, whole(16n)],
  [{ kind: 'integer' }, whole(32n)],
  [{ kind: 'bigint' }, whole(64n)],
  [{ kind: 'decimal', precision: 12, scale: 2 }, or(decimal(10n, /^\.\d\d$/), 'NaN')],
  [{ kind: 'decimal', precision: 38, scale: 10 }, decimal(28n, /^\.\d{10}$/)],
  [{ kind: 'decimal' }, decimal(5n, /^(\.\d{0,8}[1-9])?$/)],
  [{ kind: 'decimal' }, decimal(45n, /^(\.\d{0,40}[1-9])?$/)],
  [{ kind: 'double' }, fc.double().map((value) => (Object.is(value, -0) ? '-0' : String(value)))],
  [
    { kind: 'date' },
    or(
      instant.map((at) => at.slice(0, 10)),
      'infinity',
      '0044-03-15 BC',
      '12345-01-01',
    ),
  ],
  [
    { kind: 'time' },
    or(
      timestamp.map((at) => at.slice(11)),
      '24:00:00',
    ),
  ],
  [
    { kind: 'timestamp' },
    or(timestamp, '-infinity', '0044-03-15 12:00:00.5 BC', '294276-12-31 23:59:59.999999'),
  ],
  [
    { kind: 'timestamptz' },
    or(
      timestamp.map((at) => `${at}+00`),
      'infinity',
      '0044-03-15 12:00:00+00 BC',
    ),
  ],
  [{ kind: 'interval' }, fc.constantFrom('1 year 2 mons -3 days +04:05:06.000007', '-00:00:01', '00:00:00')],
  [{ kind: 'binary' }, fc.uint8Array().map((bytes) => `\\x${Buffer.from(bytes).toString('hex')}`)],
  [{ kind: 'json' }, text.map((value) => `{"n": 12345678901234567890.10, "s": [${JSON.stringify(value)}]}`)],
  [{ kind: 'uuid' }, fc.uuid()],
];

const tables = fc.array(fc.constantFrom(...TYPES), { minLength: 1, maxLength: 12 }).chain((picked) =>
  fc.record({
    columns: fc
      .tuple(...picked.map(() => text))
      .map((names) =>
        picked.map(([type], index) => ({ name: `${index}:${names[index]}`, type, nullable: true })),
      ),
    rows: fc.array(fc.tuple(...picked.map(([, values]) => fc.option(values))), {
      minLength: 1,
      maxLength: 15,
    }),
  }),
);

/** Lets a value differ only in spellings that PostgreSQL reads as the same value of the column's type. */
function canonical({ kind }, value) {
  if (value === null) return null;
  if (kind === 'double') return Number(value);
  if (kind === 'decimal') return value.includes('.') ? value.replace(/\.?0+$/, '') : value;
  return kind.startsWith('timestamp') ? value.replace('T', ' ').replace(/Z$/, '+00') : value;
}

describe.each(['xlsx', 'parquet', 'jsonl', 'json'])('%s', (format) => {
  test('gives back the names and values of any table written to it', async () => {
    const property = fc.asyncProperty(tables, async ({ columns, rows }) => {
      const { path, written } = await writeFormat(format, columns, rows);
      const read = await readFormat(format, path, { chunkBytes: 97 });
      const values = (table) =>
        table.map((row) => row.map((value, at) => canonical(columns[at].type, value)));
      expect(written).toBe(rows.length);
      expect(read.headers).toEqual(columns.map(({ name }) => name));
      expect(values(read.rows)).toEqual(values(rows));
      if (!format.startsWith('json')) expect(read.kinds).toEqual(columns.map(({ type }) => type.kind));
    });
    await fc.assert(property, { seed: 5, numRuns: format === 'parquet' ? 20 : 60, endOnFailure: true });
  });

  test('keeps empty text apart from NULL in a table of one column', async () => {
    const rows = [['\ufeffa'], [''], [null], [' '], [''], [null]];
    const { path } = await writeFormat(format, [{ name: 'v', type: { kind: 'text' }, nullable: true }], rows);
    expect((await readFormat(format, path)).rows).toEqual(rows);
  });
});

test.each([
  ['csv', {}],
  ['tsv.gz', {}],
  ['copy', { header: true }],
  ['csv', { delimiter: ';', decimal: ',', lineEnd: 'crlf' }],
  ['txt', { encoding: 'utf-16le', nullText: 'NULL' }],
])('%s written with %j gives back the names and values of any table', async (extension, written) => {
  const property = fc.asyncProperty(tables, async ({ columns, rows }) => {
    const path = await writeTable(extension, columns, rows, written);
    const { delimiter = extension === 'csv' ? ',' : '\t', decimal = '.', nullText } = written;
    const options = { delimiter, decimal, nullText, header: true, skipLines: 0, keepEmptyRows: true };
    const read = await readPath(path, { columns, options });
    expect(read.headers).toEqual(columns.map(({ name }) => name));
    expect(read.rows).toEqual(rows);
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test.each(['windows-1251', 'windows-1252', 'koi8-r', 'cp866', 'gbk'])(
  'every character of %s is written as its bytes',
  async (encoding) => {
    const bytes = Buffer.from(Array.from({ length: 128 }, (_, i) => 128 + i));
    const value = `a${iconv.decode(bytes, encoding).replaceAll('\uFFFD', '')}z`;
    const path = await writeTable('csv', [{ name: 'v', type: { kind: 'text' }, nullable: true }], [[value]], {
      encoding,
    });
    expect(readFileSync(path)).toEqual(encoded(`v\n${value}\n`, encoding));
  },
);

test.each(['xlsx', 'parquet'])('%s keeps the columns of a table with no rows', async (format) => {
  const { path } = await writeFormat(format, [{ name: 'v', type: { kind: 'decimal' }, nullable: true }], []);
  expect(await readFormat(format, path)).toMatchObject({ headers: ['v'], kinds: ['decimal'], rows: [] });
});

test('a number spelled without its exponent is the same number', () => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
    const plain = plainNumber(value.toExponential());
    expect(plain).toMatch(/^-?(0|[1-9]\d*)(\.\d+)?$/);
    expect(Number(plain) === value).toBe(true);
  });
  fc.assert(property, { seed: 5 });
});
