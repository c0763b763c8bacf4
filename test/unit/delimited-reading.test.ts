import { describe, expect, test } from 'vitest';
import { MAX_COLUMNS, MAX_ROW_BYTES } from '../../core/files/limits';
import { distinctNames } from '../../core/rows/column-names';
import { codesOf, columnsOf } from '../support/formats';
import { encoded, readContent } from '../support/read-file';

const russian = (text) => encoded(text, 'windows-1251');
const numbered = (count, line) => Array.from({ length: count }, (_, i) => line(i + 1)).join('');
const failureOf = (content, more = {}) => readContent(content, more).catch((error) => error.notice);

/** The names, then the rows; ∅ is NULL. */
const shown = ({ headers, rows }) =>
  [headers, ...rows].map((row) => row.map((value) => value ?? '∅').join('|')).join(' / ');

describe('the table is found in', () => {
  // prettier-ignore
  test.each([
    ['a file with a sep= line', '\ufeffsep=;\r\na;b\r\n1,5;x,y\r\n', 'a|b / 1.5|x,y'],
    ['a file with two byte-order marks', '\ufeff\ufeff"id",v\n1,a\n', 'id|v / 1|a'],
    ['tabs under the name of a CSV', 'id\tv\n1\ta,b\n', 'id|v / 1|a,b'],
    ['semicolons, with as many commas', 'Город;Сумма, руб.\nОмск;1,5\n', 'Город|Сумма, руб. / Омск|1.5'],
    ['commas, with more bars in the values', 'id,tags\n1,a|b|c\n2,d|e|f\n', 'id|tags / 1|a|b|c / 2|d|e|f'],
    ['commas with a space after each', 'id, v\n1, "a, b"\n', 'id|v / 1|a, b'],
    ['rows that end in a delimiter', 'a,b\n1,2,\n3,4,\n', 'a|b / 1|2 / 3|4'],
    ['a sheet that began at B2', ';;\n;id;v\n;1;a\n', 'id|v / 1|a'],
    ['an index with no name', ',v\n0,x\n1,y\n', '|v / 0|x / 1|y'],
    ['names with line breaks', '"a\nb";c\n1;2\n', 'a\nb|c / 1|2'],
    ['dates for names', 'v;01.01.2024\nA;1\nB;4\n', 'v|01.01.2024 / A|1 / B|4'],
    ['one column with commas in it', 'name\nSmith, John\nDoe, Jane\n', 'name / Smith, John / Doe, Jane'],
    ['one column of decimal commas', 'n\n1,5\n\n300\n', 'n / 1.5 / ∅ / 300'],
    ['a header alone', 'id;name', 'id|name'],
    ['inch marks', 'id,v\n1,5" nail\n2,"7"" nail"\n', 'id|v / 1|5" nail / 2|7" nail'],
    ['codes kept by a formula', 'id;code\n1;="008"\n', 'id|code / 1|008'],
    ['a DOS file', encoded('id;ГОРОД\r\n1;МОСКВА\r\n\x1a', 'cp866'), 'id|ГОРОД / 1|МОСКВА'],
    ['only да and нет to tell the encoding by', russian('id;ok\n1;да\n2;нет\n'), 'id|ok / 1|t / 2|f'],
  ])('%s', async (_, content, table) => {
    const read = await readContent(content);
    expect([shown(read), read.rejected, read.warnings]).toEqual([table, [], []]);
  });

  // prettier-ignore
  test.each([
    ['comments', '# by: me\nid,v\n1,a\n', 'id|v / 1|a', 'title-skipped'],
    ['a title as wide as the header', 'Sales, January\nid,v\n1,a\n2,b\n', 'id|v / 1|a / 2|b', 'title-skipped'],
    ['a title over words', 'Список сотрудников\nФамилия;Имя\nИванов;Иван\nПетров;Пётр\n', 'Фамилия|Имя / Иванов|Иван / Петров|Пётр', 'title-skipped'],
    ['a title over one column', 'Клиенты за май\n\nИНН\n7701234567\n', 'ИНН / 7701234567', 'title-skipped'],
    ['names with values above it', 'Account,12345\nFrom,2024-01-01\n\nday,n\n2024-01-05,1\n', 'day|n / 2024-01-05|1', 'title-skipped'],
    ['a preamble longer than itself', `${'Параметр;значение\n'.repeat(12)}\nid;v;n\n1;a;2\n`, 'id|v|n / 1|a|2', 'title-skipped'],
    ['dashes under the header', 'id,name\n--,----\n1,a\n', 'id|name / 1|a', 'ruler-skipped'],
    ['files that were joined', 'id,v\n1,a\nid,v\n2,b\n\ufeffid,v\n3,c\n', 'id|v / 1|a / 2|b / 3|c', 'repeated-header-skipped'],
    ['a row of units', 't,p\ns,kPa\n1,5\n2,6\n', 't|p / s|kPa / 1|5 / 2|6', 'second-header-row'],
    ['one unit', 'id,p\n,kPa\n1,5\n2,6\n', 'id|p / ∅|kPa / 1|5 / 2|6', 'second-header-row'],
    ['a word among numbers', 'id;n\n1;2,5\n2;#DIV/0!\n', 'id|n / 1|2,5 / 2|#DIV/0!', 'text-among-values'],
    ['years for names', 'v,2023,2024\nA,1,2\n', 'v|2023|2024 / A|1|2', 'header-assumed'],
    ['numbers with no header', '101\n102\n', 'column_1 / 101 / 102', 'no-header'],
    ['addresses with no header', 'a@x.test\nb@y.test\n', 'column_1 / a@x.test / b@y.test', 'no-header'],
    ['codes with no header', 'A-100;Болт\nA-101;Гайка\n', 'column_1|column_2 / A-100|Болт / A-101|Гайка', 'no-header'],
    ['no header, and a missing number first', 'a,n/a,5\nb,1,6\n', 'column_1|column_2|column_3 / a|n/a|5 / b|1|6', 'no-header'],
    ['spaces between values', 'id qty\n1 4\n2 9\n', 'id qty / 1 4 / 2 9', 'one-column'],
    ['quotes that are not doubled', 'id;v\n1;"Ромашка" ООО\n', 'id|v / 1|"Ромашка" ООО', 'literal-quotes'],
    ['a damaged name', 'id,\uFFFD\n1,a\n', 'id|\uFFFD / 1|a', 'replacement-characters'],
  ])('%s, with a warning', async (_, content, table, warning) => {
    const read = await readContent(content);
    expect([shown(read), read.rejected, codesOf(read)]).toEqual([table, [], [warning]]);
  });

  test('a bank statement, whose last rows are named as totals and can be left out', async () => {
    const statement = russian(
      [
        'Выписка по счёту 40702810900000012345',
        'Входящий остаток;1 000,00',
        '',
        'Дата;Контрагент;ИНН;Дебет;Кредит',
        '09.01.2025;ООО "Ромашка";7701234567;1\u00a0200,50;',
        '15.01.2025;"ИП Иванов; И.И.";0274062111;;300,00',
        'Итого;;;1\u00a0200,50;300,00',
        'Исходящий остаток;99,50',
      ].join('\r\n'),
    );
    const [{ notice }] = (await readContent(statement)).rejected;
    expect(notice).toMatchObject({
      place: { line: 8 },
      hint: { en: expect.stringContaining('--skip-last-rows') },
    });
    expect(await readContent(statement, { options: { skipLastRows: 2 } })).toMatchObject({
      rows: [
        ['2025-01-09', 'ООО "Ромашка"', '7701234567', '1200.50', null],
        ['2025-01-15', 'ИП Иванов; И.И.', '0274062111', null, '300.00'],
      ],
      lines: [5, 6],
      rejected: [],
    });
  });

  test("PostgreSQL's text format, whose first row is data unless the user says otherwise", async () => {
    const dump = 'x\tfoo\n1\ta\\tb\n2\t\\N\n\\.\n';
    const read = await readContent(dump, { extension: 'copy' });
    expect([shown(read), codesOf(read)]).toEqual(['column_1|column_2 / x|foo / 1|a\tb / 2|∅', ['no-header']]);
    const named = await readContent(dump, { extension: 'copy', options: { header: true } });
    expect(shown(named)).toBe('x|foo / 1|a\tb / 2|∅');
  });

  test.each([',', ';'])('a file of "%s" whose first value has megabytes of commas', async (delimiter) => {
    const long = 'a,'.repeat(1_500_000);
    const { rows } = await readContent(`id${delimiter}v\n1${delimiter}"${long}"\n2${delimiter}x\n`);
    expect(rows.map(([id, value]) => [id, value === long])).toEqual([
      ['1', true],
      ['2', false],
    ]);
  });

  test.each(['windows-1251', 'koi8-r', 'cp866'])(
    '%s that is ASCII for its first megabytes',
    async (encoding) => {
      const text = `id;v\n${numbered(3000, (id) => `${id};${'x'.repeat(1000)}\n`)}7;Нижний Новгород\n`;
      expect((await readContent(encoded(text, encoding))).rows.at(-1)).toEqual(['7', 'Нижний Новгород']);
    },
  );
});

describe('a column of a new table', () => {
  // prettier-ignore
  test.each([
    ['1;-2;9223372036854775807', 'bigint', '1;-2;9223372036854775807'],
    ['1;9223372036854775808', 'decimal', '1;9223372036854775808'],
    ['1 234,50;1\u00a0000;1\u202f000,5', 'decimal', '1234.50;1000;1000.5'],
    ['1.234,56;1.000', 'decimal', '1234.56;1000'],
    ["1,234.50;(12.00);1'000.5;7.25-", 'decimal', '1234.50;-12.00;1000.5;-7.25'],
    ['+1 250,00;-250,00', 'decimal', '1250.00;-250.00'],
    ['5;NULL', 'bigint', '5;∅'],
    ['31.01.2024;01.02.2024', 'date', '2024-01-31;2024-02-01'],
    ['1/31/2024;2/1/2024', 'date', '2024-01-31;2024-02-01'],
    ['5 января 2024 г.;31-JAN-24;Feb 3, 2024', 'date', '2024-01-05;2024-01-31;2024-02-03'],
    ['1/31/2024 3:05 PM;2/1/2024', 'timestamp', '2024-01-31 15:05:00;2024-02-01 00:00:00'],
    ['2024-01-01T01:00:00.000001+03:00', 'timestamptz', '2023-12-31 22:00:00.000001+00'],
    ['ИСТИНА;ЛОЖЬ', 'boolean', 't;f'],
    ['Yes;no', 'boolean', 't;f'],
  ])('with %s is %s', async (values, kind, expected) => {
    const read = await readContent(`id;v\n${values.replace(/([^;]+);?/g, '1;$1\n')}`);
    expect([read.kinds[1], read.rows.map(([, value]) => value ?? '∅').join(';')]).toEqual([kind, expected]);
  });

  // prettier-ignore
  test.each([
    '12;007', '+79161234567', '192.168.100.200', '12E3', '1,5;1.25', '12,5%', '$1.50', '5;n/a', 'NULL', 'F',
    '31/01/2024;01/31/2024', '2024-02-30', '0000-00-00;2024-01-01', '2024-01-01 10:00:00.123456789',
  ])('with %s is text, and keeps every character', async (values) => {
    const read = await readContent(`id;v\n${values.replace(/([^;]+);?/g, '1;$1\n')}`);
    expect([read.kinds[1], read.rows.map(([, value]) => value).join(';')]).toEqual(['text', values]);
  });

  test('takes its type and spelling from the last row of a file that is surveyed in halves', async () => {
    const row = (id) => `${id};${id};1,234;01.02.2024;"${'line\n'.repeat(400)}"\n`;
    const read = await readContent(`a;b;c;d;e\n${numbered(9000, row)}1;007;1,5;12.31.2024;\n`);
    expect(read.kinds).toEqual(['bigint', 'text', 'decimal', 'date', 'text']);
    expect([read.rows.length, read.rows[0].slice(2, 4)]).toEqual([9001, ['1.234', '2024-01-02']]);
  });

  test('has a name that is distinct and of at most 63 bytes', () => {
    const long = 'я'.repeat(40);
    expect(distinctNames([' a ', 'b', 'b', 'b_2', '', long, `${long}!`], 63)).toEqual([
      ...['a', 'b', 'b_3', 'b_2', 'column_5'],
      ...['я'.repeat(31), `${'я'.repeat(30)}_2`],
    ]);
  });
});

describe('a file is refused by name', () => {
  // prettier-ignore
  test.each([
    ['with nothing in it', '', 'empty-file'],
    ['with only a mark and blank lines', '\ufeff\r\n\r\n', 'empty-file'],
    ['when it is a web page', '<html><table>', 'unsupported-file'],
    ['when a word may be a title or the name of one column', 'Список\nа;б\nв;г\n', 'ambiguous-delimiter'],
    ['when day and month could be either', 'd\n01.02.2024\n', 'ambiguous-date-order', 2],
    ['when a comma could be either', 'id;n\n1;12\n2;1,234\n', 'ambiguous-decimal-mark', 3],
    ['when only another column suggests that a point parts thousands', 'lat;n\n55.755;1,5\n', 'ambiguous-decimal-mark', 2],
    ['when its header is not in the encoding that it declares', Buffer.concat([Buffer.from('\ufeff'), russian('id;город\n1;a\n')]), 'bad-value', 1],
    ['past the limit of columns', `${','.repeat(MAX_COLUMNS)}a\n`, 'too-many-columns', 1],
  ])('%s', async (_, content, code, line?) => {
    expect(await failureOf(content)).toMatchObject({ code, place: line ? { line } : {} });
  });

  test('when dates for a date column come in both orders', async () => {
    const failure = await failureOf('d\n31/01/2024\n01/31/2024\n', { columns: columnsOf({ d: 'date' }) });
    expect(failure).toMatchObject({ code: 'ambiguous-date-order', place: { line: 3, column: 'd' } });
  });

  test('when such a point comes late, for a table that exists', async () => {
    const columns = columnsOf({ lat: 'decimal', n: 'decimal' });
    const failure = await failureOf(`lat;n\n${';1,5\n'.repeat(500)}55.755;1,5\n`, { columns });
    expect(failure).toMatchObject({ code: 'ambiguous-decimal-mark', place: { line: 502, column: 'lat' } });
  });

  test('past the limit of a row', async () => {
    const failure = await failureOf(`id,v\n1,a\n2,${'x'.repeat(MAX_ROW_BYTES * 1.1)}\n`);
    expect(failure).toMatchObject({ code: 'row-too-long', place: { line: 3 } });
  });
});

test.each([
  ['integer', '1,5', 'not a whole number'],
  ['integer', '2147483648', 'out of range'],
  ['bigint', '4,07028E+19', 'last digits may be lost'],
  ['decimal', '12,5%', 'not a number'],
  ['date', '45351', "spreadsheet's number"],
  ['date', '2024-01-01 10:00:00', 'time of day'],
  ['boolean', 'maybe', 'true or false'],
])('for a column of %s, %s is a bad row', async (kind, value, words) => {
  const columns = columnsOf({ note: 'text', v: kind });
  const { rows, rejected } = await readContent(`note;v\n"a\nb";\nc;${value}\n`, { columns });
  expect(rows).toEqual([['a\nb', null]]);
  expect(rejected).toMatchObject([
    { notice: { place: { line: 4, column: 'v', value } }, values: ['c', value] },
  ]);
  expect(rejected[0].notice.message.en).toContain(words);
});

test('rows that are short, long, or not in the encoding are bad, and those between them are good', async () => {
  const text = Buffer.concat([
    Buffer.from('a,b\n1\n2,Москва\n3,x,y\n4,'),
    Buffer.from([0xff]),
    Buffer.from('\n5,Омск\n'),
  ]);
  const { lines, rejected, count } = await readContent(text);
  expect([lines, count]).toEqual([[3, 6], 5]);
  expect(rejected.map(({ notice, values }) => [notice.place.line, notice.code, values])).toEqual([
    [2, 'wrong-column-count', ['1']],
    [4, 'wrong-column-count', ['3', 'x', 'y']],
    [5, 'bad-value', ['4', '\\xff']],
  ]);
});

test('a row in UTF-8 among rows in a detected code page is bad, and not garbled', async () => {
  const text = Buffer.concat([
    russian('id;город\n1;Новосибирск\n2;Нижний Новгород\n3;Ростов-на-Дону\n'),
    Buffer.from('4;Уфа\n'),
  ]);
  const { lines, rejected } = await readContent(text);
  expect([lines, rejected.map(({ notice }) => notice.place.line)]).toEqual([[2, 3, 4], [5]]);
  expect((await readContent(text, { options: { encoding: 'cp1251' } })).lines).toEqual([2, 3, 4, 5]);
});

// prettier-ignore
test.each([
  [{ encoding: 'cp1250' }, encoded('v\nŁódź\n', 'cp1250'), 'v / Łódź'],
  [{ delimiter: ' ' }, 'a b\n1 2\n', 'a|b / 1|2'],
  [{ quote: '' }, 'a,b\n"1,2"\n', 'a|b / "1|2"'],
  [{ header: false }, 'a,b\nc,d\n', 'column_1|column_2 / a|b / c|d'],
  [{ header: true }, '1,2\n3,4\n', '1|2 / 3|4'],
  [{ skipLines: 1 }, 'a,b\nc,d\n1,2\n', 'c|d / 1|2'],
  [{ columnNames: ['x', 'y'] }, 'a,b\n1,2\n', 'x|y / 1|2'],
  [{ keepEmptyRows: true }, 'a,b\n,\n1,2\n', 'a|b / ∅|∅ / 1|2'],
  [{ nullText: 'n/a' }, 'a,b\nn/a,"n/a"\n', 'a|b / ∅|n/a'],
  [{ decimal: ',' }, 'a;b\n1,234;1.234\n', 'a|b / 1.234|1234'],
  [{ thousands: ',' }, 'a;b\n1,234;1\n', 'a|b / 1234|1'],
  [{ thousands: '' }, 'a;b\n55.755;1,5\n', 'a|b / 55.755|1.5'],
  [{ dateOrder: 'mdy' }, 'd\n01.02.2024\n', 'd / 2024-01-02'],
  [{ trueWords: ['вкл'], falseWords: ['выкл'] }, 'v\nВкл\nвыкл\n', 'v / t / f'],
])('%j overrides what is detected', async (options, content, table) => {
  expect(shown(await readContent(content, { options }))).toBe(table);
});
