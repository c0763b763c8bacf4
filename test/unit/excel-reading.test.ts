import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { codesOf, newPath, readFormat, saved } from '../support/formats';
import { textRow, workbookParts, zipped } from '../support/workbooks';

const readBytes = (bytes, options) => readFormat('xlsx', saved('xlsx', bytes), { options });
const read = async (parts, options) => readBytes(await zipped(parts), options);
const readCells = (cells, settings) => read(workbookParts([{ rows: `<row>${cells}</row>` }], settings));

describe('a number cell', () => {
  test.each([
    ['0.10000000000000001', 0, '0.1'],
    ['0.30000000000000004', 0, '0.30000000000000004'],
    ['1.4999999999999999E-7', 11, '0.00000015'],
    ['1.2345678901234501E+20', 0, '123456789012345010000'],
    ['9007199254740993', 0, '9007199254740993'],
    ['0.125', 10, '0.125'],
    ['45351', 0, '45351'],
    ['45351', 14, '2024-02-29'],
    ['45351.75', 14, '2024-02-29 18:00:00'],
    ['45351', 22, '2024-02-29 00:00:00'],
    ['45351.999999999993', 22, '2024-03-01 00:00:00'],
    ['45351.500001423614', 'yyyy-mm-dd hh:mm:ss.000', '2024-02-29 12:00:00.123'],
    ['45351', '[$-FC19]dd\\ mmmm\\ yyyy\\ "г.";@', '2024-02-29'],
    ['45351', 'DD.MM.YYYY', '2024-02-29'],
    ['45351', 'mmm', '2024-02-29'],
    ['45351', 31, '2024-02-29'],
    ['1', 14, '1900-01-01'],
    ['60', 14, '1900-02-29'],
    ['61', 14, '1900-03-01'],
    ['-1.25', 22, '1899-12-28 18:00:00'],
    ['99999999', 14, '99999999'],
    ['0.5', 'h:mm AM/PM', '12:00:00'],
    ['45351.5', 20, '2024-02-29 12:00:00'],
    ['1.5', '[h]:mm', '36:00:00'],
    ['7', '00000', '00007'],
    ['123456', '00000', '123456'],
    ['1234', '000\\-000', '001-234'],
    ['7.5', '000', '7.5'],
    ['12', '0 "days"', '12'],
    ['12', '#,##0.00\\ [$р.-419];[Red]\\-#,##0.00', '12'],
    ['12', '_-* #,##0_-;\\-* #,##0_-', '12'],
    ['12', 'General', '12'],
  ])('that stores %s in the format %s reads as %s', async (stored, format, value) => {
    expect((await readCells(`<c><v>${stored}</v></c>`, { formats: [format] })).rows).toEqual([[value]]);
  });

  test('counts its days from 1904 where the workbook says so', async () => {
    const { rows } = await readCells('<c><v>43889</v></c><c><v>0</v></c>', { formats: [14], date1904: true });
    expect(rows).toEqual([['2024-02-29', '1904-01-01']]);
  });
});

test('text is read from shared, rich and inline strings, with escapes undone and no phonetic guides', async () => {
  const strings = [
    '<t xml:space="preserve"> a_x000D_\nb _x005F_x000D_</t>',
    '<r><rPr><b/></rPr><t>東</t></r>\n<r><t>京</t></r><rPh><t>とうきょう</t></rPh>',
    '<t/>',
  ];
  const shared = [0, 1, 2].map((index) => `<c t="s"><v>${index}</v></c>`).join('');
  const { rows } = await readCells(`${shared}<c t="inlineStr"><is><t><![CDATA[<&>]]></t></is></c>`, {
    strings,
  });
  expect(rows).toEqual([[' a\r\nb _x000D_', '東京', '', '<&>']]);
});

test('formulas give their stored results, and an error is read as its text with a warning', async () => {
  const result = await readCells(
    '<c><f>1+1</f><v>2</v></c><c t="str"><f>""</f><v/></c><c t="b"><f>1=1</f><v>1</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c>',
  );
  expect(result.rows).toEqual([['2', '', 'true', '#DIV/0!']]);
  expect(result.warnings).toMatchObject([{ code: 'excel-error-cell', place: { line: 1, column: 'D' } }]);
});

test('a formula that was never calculated is a bad row, not a NULL', async () => {
  const { rows, rejected } = await readCells('<c><v>1</v></c><c><f>A1*2</f><v></v></c>');
  expect(rows).toEqual([]);
  expect(rejected[0].notice.message.en).toContain('cell B1');
});

test('the zero that XlsxWriter stores for a formula is not taken for its result', async () => {
  const parts = workbookParts([{ rows: '<row><c><f>1+1</f><v>0</v></c></row><row><c><v>0</v></c></row>' }]);
  const calculation = '</sheets><calcPr calcId="124519" fullCalcOnLoad="1"/>';
  const book = parts['xl/workbook.xml'].replace('</sheets>', calculation);
  expect((await read(parts)).lines).toEqual([1, 2]);
  expect(await read({ ...parts, 'xl/workbook.xml': book })).toMatchObject({ lines: [2], rejected: [{}] });
});

test('sparse rows and cells keep their lines and columns', async () => {
  const rows =
    '<row r="2"><c r="C2"><v>1</v></c><c><v>2</v></c><c r="Z2" s="0"/></row><row r="3"/><row r="9"><c r="A9"><v>3</v></c></row>';
  expect(await read(workbookParts([{ rows }]))).toMatchObject({
    rows: [[null, null, '1', '2'], ['3']],
    lines: [2, 9],
  });
});

test('a strict workbook with prefixed names and ISO date cells reads like any other', async () => {
  const parts = workbookParts(
    [{ rows: '<row><c t="d"><v>2024-02-29T00:00:00Z</v></c><c t="s"><v>0</v></c></row>' }],
    {
      formats: [14],
      strings: ['<t>a</t>'],
    },
  );
  const strict = Object.entries(parts).map(([name, xml]) => [
    name,
    xml
      .replaceAll('schemas.openxmlformats.org/officeDocument/2006', 'purl.oclc.org/ooxml/officeDocument')
      .replace(/<(\/?)/g, '<$1x:'),
  ]);
  expect((await read(Object.fromEntries(strict))).rows).toEqual([['2024-02-29', 'a']]);
});

test('shared strings are found under the name that 1C gives them', async () => {
  const { 'xl/sharedStrings.xml': strings, ...parts } = workbookParts(
    [{ rows: '<row><c t="s"><v>0</v></c></row>' }],
    {
      strings: ['<t>Склад</t>'],
    },
  );
  expect((await read({ ...parts, 'xl/SharedStrings.xml': `\ufeff${strings}` })).rows).toEqual([['Склад']]);
});

test('a workbook by another library, with a merged title, reads cell for cell', async () => {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('Отчёт');
  sheet.addRows([
    ['Sales'],
    [],
    ['day', 'paid', 'sum'],
    [new Date('2024-02-29'), false, { formula: '1+1', result: 2 }],
  ]);
  sheet.mergeCells('A1:C1');
  const path = newPath('xlsx');
  await book.xlsx.writeFile(path);
  expect((await readFormat('xlsx', path)).rows).toEqual([
    ['Sales'],
    ['day', 'paid', 'sum'],
    ['2024-02-29', 'false', '2'],
  ]);
});

describe('the sheet', () => {
  const parts = workbookParts([
    { name: 'Chart', type: 'chartsheet' },
    { name: 'Lookup', state: 'veryHidden', rows: textRow(1, 'hidden') },
    { name: 'Blank', rows: '<row r="1"><c s="0"/></row>' },
    { name: 'May', rows: textRow(1, 'may') },
    { name: 'June', rows: textRow(1, 'june') },
  ]);

  test('is the first visible one with data, and the others with data are named', async () => {
    const result = await read(parts);
    expect(result).toMatchObject({
      rows: [['may']],
      options: { sheet: 'May' },
      sheets: ['Lookup', 'Blank', 'May', 'June'],
    });
    expect(result.warnings[0].message.en).toContain('are not: "June".');
  });

  test.each([
    ['June', 'june'],
    ['JUNE', 'june'],
    ['4', 'june'],
    ['Lookup', 'hidden'],
  ])('can be chosen as %s', async (sheet, value) => {
    expect(await read(parts, { sheet })).toMatchObject({ rows: [[value]], warnings: [] });
  });

  test('that does not exist is refused with the names of those that do', async () => {
    await expect(read(parts, { sheet: 'July' })).rejects.toThrow('"May", "June"');
  });

  test('is not the cover of a report, which is named as left out', async () => {
    const cover = { name: 'About', rows: textRow(1, 'Sales for May') + textRow(3, 'Draft') };
    const result = await read(workbookParts([cover, { name: 'Sales', rows: textRow(1, 'id', 'sum') }]));
    expect([result.rows, codesOf(result)]).toEqual([[['id', 'sum']], ['excel-sheets-left-out']]);
  });

  const pair = (extent) =>
    workbookParts([
      { name: 'Data', extent, rows: textRow(1, 'id') + textRow(2, 'a') },
      { name: 'Data (2)', rows: textRow(1, 'id') + textRow(2, 'b') },
    ]);

  test('continues on the next when it is full and the header repeats', async () => {
    expect((await read(pair('A1:A1048576'))).rows).toEqual([['id'], ['a'], ['b']]);
  });

  test('does not continue on a mere copy of itself', async () => {
    const result = await read(pair('A1:A2'));
    expect([result.rows, codesOf(result)]).toEqual([[['id'], ['a']], ['excel-sheets-left-out']]);
  });

  test('is read alone when named, with a warning that the table goes on', async () => {
    const result = await read(pair('A1:A1048576'), { sheet: 'Data' });
    expect([result.rows, codesOf(result)]).toEqual([[['id'], ['a']], ['excel-part-of-table']]);
  });
});

describe('a file is refused by its cause', () => {
  const parts = workbookParts([{ rows: textRow(1, 'value') }]);
  const SHEET = 'xl/worksheets/sheet1.xml';

  function compoundFile(stream) {
    const bytes = Buffer.alloc(1024);
    bytes.write('d0cf11e0a1b11ae1', 'hex');
    bytes.writeUInt16LE(9, 30);
    bytes.write(stream, 640, 'utf16le');
    return bytes;
  }

  async function withSheetSize(bytes) {
    const zip = await zipped(parts, { forceZip64Format: true });
    const extra = zip.indexOf(Buffer.from([1, 0, 24, 0]), zip.lastIndexOf(SHEET));
    zip.writeBigUInt64LE(BigInt(bytes), extra + 4);
    return zip;
  }

  async function withChangedByte() {
    const zip = await zipped(parts, { compress: false });
    zip.write('V', zip.indexOf('value'));
    return zip;
  }

  test.each([
    ['an .xls', () => compoundFile('Workbook'), /97-2003/],
    ['an encrypted workbook', () => compoundFile('EncryptedPackage'), /password/],
    ['a web page', () => '\ufeff<html><table></table></html>', /HTML/],
    ['text', () => 'id,name\n', /not an Excel workbook/],
    ['an empty file', () => '', /not an Excel workbook/],
    ['an OpenDocument sheet', () => zipped({ 'content.xml': '<a/>' }), /\.ods/],
    ['a workbook cut short', async () => (await zipped(parts)).subarray(0, 700), /damaged or cut short/],
    ['a changed byte', withChangedByte, /checksum/],
    ['an unclosed sheet', () => zipped({ ...parts, [SHEET]: parts[SHEET].slice(0, -24) }), /damaged/],
    [
      'a lost shared string',
      () => zipped(workbookParts([{ rows: '<row><c t="s"><v>3</v></c></row>' }])),
      /damaged/,
    ],
    ['a sheet past the limit', () => withSheetSize(17 * 2 ** 30), /limit of 16 GB/],
    ['a sheet that understates its size', () => withSheetSize(10), /damaged/],
    [
      'an endless value',
      () => zipped(workbookParts([{ rows: textRow(1, 'x'.repeat(17 << 20)) }])),
      /longer than any cell/,
    ],
  ])('%s', async (_, bytes, message) => {
    await expect(readBytes(await bytes())).rejects.toThrow(message);
  });
});
