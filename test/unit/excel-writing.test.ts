import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { excelWriter } from '../../core/files/excel/excel-writer';
import { encodeRows } from '../../core/rows/copy-text';
import { codesOf, columnsOf, readFormat, writeFormat } from '../support/formats';

const opened = (path) => new ExcelJS.Workbook().xlsx.readFile(path);

test.each([
  ['integer', '-7', -7],
  ['bigint', '999999999999999', 999999999999999],
  ['bigint', '1000000000000001', '1000000000000001'],
  ['decimal', '1234.500000000000000000', 1234.5],
  ['decimal', '0.1234567890123456', '0.1234567890123456'],
  ['decimal', 'NaN', 'NaN'],
  ['double', '0.30000000000000004', 0.1 + 0.2],
  ['double', '-Infinity', '-Infinity'],
  ['boolean', 'f', false],
  ['date', '2024-02-29', new Date('2024-02-29')],
  ['date', '1899-12-31', '1899-12-31'],
  ['timestamp', '2024-03-31 02:30:00.125', new Date('2024-03-31T02:30:00.125Z')],
  ['timestamp', '2023-09-01 08:00:00.000417', '2023-09-01 08:00:00.000417'],
  ['timestamptz', '2024-03-31 02:30:00+00', new Date('2024-03-31T02:30:00Z')],
  ['time', '18:00:00', new Date('1899-12-30T18:00:00Z')],
  ['text', '=SUM(A1:A9)', '=SUM(A1:A9)'],
  ['text', '007', '007'],
  ['text', ' a\r\n<b> & Я ', ' a\r\n<b> & Я '],
  ['text', null, null],
])('the %s %j opens in another reader as %j', async (kind, value, cell) => {
  const result = await writeFormat('xlsx', columnsOf({ v: kind }), [[value]]);
  expect((await opened(result.path)).worksheets[0].getCell('A2').value).toEqual(cell);
  const demoted = kind !== 'text' && typeof cell === 'string';
  expect(codesOf(result)).toEqual(demoted ? ['excel-written-as-text'] : []);
});

test('the sheet has its name, a bold frozen header with filters, and columns that fit', async () => {
  const columns = columnsOf({
    id: 'integer',
    note: 'text',
    price: { kind: 'decimal', precision: 9, scale: 2 },
  });
  const options = { sheet: 'Q1 & Q2' };
  const { path } = await writeFormat('xlsx', columns, [['1', 'x'.repeat(30), '1.50']], { options });
  const sheet = (await opened(path)).getWorksheet('Q1 & Q2');
  expect(sheet.getRow(1).values.slice(1)).toEqual(['id', 'note', 'price']);
  expect(sheet.getCell('A1').font.bold).toBe(true);
  expect(sheet.views).toMatchObject([{ state: 'frozen', ySplit: 1 }]);
  expect(sheet.autoFilter).toBe('A1:C2');
  expect(sheet.getColumn(2).width).toBeGreaterThan(30);
  expect(sheet.getCell('C2').numFmt).toBe('0.00');
});

test('a workbook that another program has saved again is read by its cells, not by its old types', async () => {
  const { path } = await writeFormat('xlsx', columnsOf({ id: 'integer' }), [['1']]);
  const book = await opened(path);
  book.worksheets[0].addRow(['two']);
  await book.xlsx.writeFile(path);
  expect(await readFormat('xlsx', path)).toMatchObject({ kinds: undefined, rows: [['id'], ['1'], ['two']] });
});

test('an over-long value rejects its row, by row and column', async () => {
  const rows = [['x'.repeat(32_767)], ['x'.repeat(32_768)], ['x']];
  const { path, written, rejected } = await writeFormat('xlsx', columnsOf({ note: 'text' }), rows);
  expect(rejected.map(({ notice }) => notice.message.en)).toEqual([
    expect.stringContaining('row 2, column "note"'),
  ]);
  expect([written, (await readFormat('xlsx', path)).rows]).toEqual([2, [rows[0], rows[2]]]);
});

test('a name that Excel would not open is refused before anything is written', async () => {
  const writing = writeFormat('xlsx', columnsOf({ id: 'integer' }), [], { options: { sheet: '2024/05' } });
  await expect(writing).rejects.toMatchObject({ code: 'excel-bad-sheet-name' });
});

test('rows past the limit of a sheet continue on the next, and all of them load back', async () => {
  const rows = Array.from({ length: 1_048_578 }, (_, index) => [
    index % 524_287 === 1 ? String(index) : null,
  ]);
  const { path } = await writeFormat('xlsx', columnsOf({ id: 'integer' }), rows);
  const read = await readFormat('xlsx', path);
  expect(read.sheets).toEqual(['Data', 'Data (2)']);
  expect(read.lines.slice(-4)).toEqual([1_048_576, 2, 3, 4]);
  expect(read.rows.join('\n') === rows.join('\n')).toBe(true);
}, 180_000);

test('a full disk ends the writing with its error', async () => {
  async function* endless() {
    for (;;) yield encodeRows(Array.from({ length: 1000 }, (_, index) => [String(index)]));
  }
  const job = { name: 'out.xlsx', columns: columnsOf({ id: 'integer' }), options: {}, appending: false };
  const writing = excelWriter.write(endless(), () => Promise.reject(new Error('no space')), job, {});
  await expect(writing).rejects.toThrow('no space');
});
