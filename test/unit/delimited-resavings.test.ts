import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fuzzing } from '../support/fuzz';
import { encoded, readContent } from '../support/read-file';

const HEADERS = ['номер', 'город', 'сумма', 'дата', 'оплачен', 'код', 'заметка'];
const KINDS = ['bigint', 'text', 'decimal', 'date', 'boolean', 'text', 'text'];
const ROWS = [
  ['1', 'Новосибирск', '7.85', '2025-01-31', 't', '00731', 'раз; два, три'],
  ['2', 'Нижний Новгород', '4310.50', '2025-03-02', 'f', '48210', 'сказал "да"'],
  ['3', 'Омск', '-1234567.00', null, 't', '00002', 'верх\nниз'],
  ['4', 'Тверь', null, '2024-02-29', null, '10000', 'D:\\out\\'],
];
const MONTHS = ['Jan', 'Feb', 'Mar'];

const one = fc.constantFrom;
const savings = fc.record({
  encoding: one('utf-8', 'utf-16le', 'utf-16be', 'windows-1251', 'koi8-r', 'cp866'),
  mark: fc.boolean(),
  gzip: fc.boolean(),
  extension: one('csv', 'CSV', 'txt', 'tsv'),
  delimiter: one(',', ';', '\t', '|'),
  lineEnd: one('\n', '\r\n', '\r'),
  lastLineEnd: fc.boolean(),
  quoteAll: fc.boolean(),
  trailingDelimiter: fc.boolean(),
  upperCase: fc.boolean(),
  title: one([], ['Продажи за январь'], ['Продажи за январь', 'Отдел: сбыт', '']),
  paddedTitle: fc.boolean(),
  emptyRow: fc.boolean(),
  number: one(['', '.'], ['', ','], [' ', ','], [',', '.'], ['.', ',']),
  date: one('y-m-d', 'y/m/d', 'd.m.y', 'd/m/y', 'm/d/y', 'd-M-y'),
  truth: one(['t', 'f'], ['TRUE', 'FALSE'], ['ИСТИНА', 'ЛОЖЬ'], ['да', 'нет'], ['Y', 'N']),
});

function spelled(value, kind, { number: [thousands, decimal], date, truth }) {
  if (kind === 'decimal')
    return value.replace(/\.|\B(?=(\d{3})+\.)/g, (point) => (point ? decimal : thousands));
  if (kind === 'boolean') return truth[value === 't' ? 0 : 1];
  const [y, m, d] = value.split('-');
  return kind === 'date' ? date.replace(/\w/g, (part) => ({ y, m, d, M: MONTHS[m - 1] })[part]) : value;
}

function save(saving) {
  const { encoding, delimiter, lineEnd, quoteAll } = saving;
  const quoted = (text) =>
    quoteAll || /["\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  const line = (values) =>
    values.map((value) => (value === null ? '' : quoted(value))).join(delimiter) +
    (saving.trailingDelimiter ? delimiter : '');
  const padded = (text) =>
    saving.paddedTitle ? line(HEADERS.map((_, i) => (i === 0 && text) || null)) : text;
  const rows = ROWS.map((row) => line(row.map((value, i) => value && spelled(value, KINDS[i], saving))));
  if (saving.emptyRow) rows.splice(2, 0, padded(''));
  const header = line(HEADERS.map((name) => (saving.upperCase ? name.toUpperCase() : name)));
  const text =
    [...saving.title.map(padded), header, ...rows].join(lineEnd) + (saving.lastLineEnd ? lineEnd : '');
  const bytes = encoded((saving.mark && encoding.startsWith('utf') ? '\ufeff' : '') + text, encoding);
  return saving.gzip ? gzipSync(bytes) : bytes;
}

const { parameters, timeout } = fuzzing(300);

test('a table is read the same, with no options, however it was saved', { timeout }, async () => {
  const property = fc.asyncProperty(savings, async (saving) => {
    const read = await readContent(save(saving), {
      extension: saving.extension + (saving.gzip ? '.gz' : ''),
    });
    expect(read.headers.map((name) => name.toLowerCase())).toEqual(HEADERS);
    expect([read.kinds, read.rows, read.rejected]).toEqual([KINDS, ROWS, []]);
  });
  await fc.assert(property, parameters);
});
