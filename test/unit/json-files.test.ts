import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { codesOf, columnsOf, readFormat, saved, writeFormat } from '../support/formats';

const read = (content, chunkBytes = 3) => readFormat('json', saved('json', content), { chunkBytes });

test.each([
  ['lines', '{"a":1}\n\n{"a":2,"b":"x]}\\""}\n', [1, 3]],
  ['lines with CRLF and no last line end', '{"a":1}\r\n{"a":2,"b":"x]}\\""}', [1, 2]],
  ['lines with CR', '{"a":1}\r{"a":2,"b":"x]}\\""}\r', [1, 2]],
  ['an array on one line', '[{"a":1},{"a":2,"b":"x]}\\""}]', [1, 1]],
  ['an indented array', '\n[\n  {\n    "a" : 1\n  },\n  {"a": 2, "b": "x]}\\""}\n]\n', [3, 6]],
  ['indented objects one after another', '{\n  "a": 1\n}\n{\n  "a": 2,\n  "b": "x]}\\""\n}\n', [1, 4]],
])(
  '%s give a row for each object and a column for each key, however late it comes',
  async (_, content, lines) => {
    const rows = [
      ['1', null],
      ['2', 'x]}"'],
    ];
    expect(await read(content)).toMatchObject({ headers: ['a', 'b'], rows, lines, rejected: [] });
  },
);

test.each([
  [['1', '-2147483648', 'null'], 'integer', ['1', '-2147483648', null]],
  [['1', '9223372036854775807'], 'bigint', ['1', '9223372036854775807']],
  [['9223372036854775808', '0.10', '1.5E-3'], 'decimal', ['9223372036854775808', '0.10', '0.0015']],
  [['"007"', '"12"', '""'], 'text', ['007', '12', '']],
  [['1.0', '"a"', 'true'], 'text', ['1.0', 'a', 'true']],
  [['true', 'false'], 'boolean', ['t', 'f']],
  [['"a"', '[1.10, {"b": 12345678901234567890}]'], 'json', ['"a"', '[1.10, {"b": 12345678901234567890}]']],
  [['"2024-02-29"', '"2024-02-29T18:00:00"'], undefined, ['2024-02-29', '2024-02-29T18:00:00']],
  [['1.5', 'NaN', '-Infinity'], undefined, ['1.5', 'NaN', '-Infinity']],
  [['"\\u042f\\ud83d\\ude00\\n"'], 'text', ['Я😀\n']],
])('the values %j make a column of %s', async (spellings, kind, values) => {
  const { kinds, rows } = await read(spellings.map((spelling) => `{"v":${spelling}}\n`).join(''));
  expect([kinds, rows.flat()]).toEqual([[kind], values]);
});

test('keys keep their order, and mean nothing to JavaScript', async () => {
  const { headers, rows } = await read('{"b":1,"2":2,"__proto__":3,"":4}');
  expect([headers, rows]).toEqual([['b', '2', '__proto__', ''], [['1', '2', '3', '4']]]);
});

test.each([
  ['{"a":', 'not valid JSON'],
  ['{"a":"open', 'not valid JSON'],
  ['{"a":1}{"a":2}', 'not valid JSON'],
  ['[1]', 'not an object'],
  ['{"a":1,"a":2}', 'the key "a" twice'],
  ['{"a":"\\ud800"}', 'surrogate'],
  [Buffer.from('{"a":"\xe9"}', 'latin1'), 'encoding'],
])('the line %s is rejected with its number, and the others load', async (line, reason) => {
  const { rows, rejected } = await read(
    Buffer.concat(['{"a":1}\n', line, '\n{"a":3}\n'].map((part) => Buffer.from(part))),
  );
  expect(rows).toEqual([['1'], ['3']]);
  expect(rejected).toMatchObject([
    { notice: { place: { line: 2 }, message: { en: expect.stringContaining(reason) } } },
  ]);
});

test('a bad item of an array is rejected alone', async () => {
  const { rows, rejected } = await read('[{"a":1},\n7,\n{"a":x},{"a":2},null]');
  expect([rows, rejected.map(({ notice }) => notice.place.line)]).toEqual([
    [['1'], ['2']],
    [2, 3, 3],
  ]);
});

test.each([
  ['[{"a":1},\n{"a":2}', 'json-unfinished', 1],
  ['[{"a":1},\n{"a":"2}]', 'json-unfinished', 2],
  ['[{"a":1}]\n[{"a":2}]', 'json-stray-text', 2],
  ['id,name\n1,a\n', 'json-no-objects', 1],
])('%j fails as %s', async (content, code, line) => {
  await expect(read(content)).rejects.toMatchObject({ code, notice: { place: { line } } });
});

test('an empty array is called empty', async () => {
  await expect(read('[\n]\n')).rejects.toMatchObject({ code: 'empty-file' });
});

test('keys that never repeat are refused before they fill memory', async () => {
  const content = Array.from({ length: 17_000 }, (_, index) => `{"k${index}":1}\n`).join('');
  await expect(read(content, 1 << 16)).rejects.toMatchObject({ code: 'json-too-many-keys' });
});

test('an object that wraps its rows is one row, and says so', async () => {
  const result = await read('{"total": 2, "items": [\n  {"a": 1},\n  {"a": 2}\n]}');
  expect([result.rows.length, codesOf(result)]).toEqual([1, ['json-single-object']]);
});

test('written numbers keep every digit, JSON stays nested, and each row takes one line', async () => {
  const columns = columnsOf({
    n: 'decimal',
    x: 'double',
    ok: 'boolean',
    at: 'timestamptz',
    doc: 'json',
    s: 'text',
  });
  const rows = [['12345678901234567890.10', 'NaN', 't', '2024-02-29 18:00:00.000001+00', '{"a":\n1}', null]];
  const { path } = await writeFormat('jsonl', columns, rows);
  expect(readFileSync(path, 'utf8')).toBe(
    '{"n":12345678901234567890.10,"x":"NaN","ok":true,"at":"2024-02-29T18:00:00.000001Z","doc":{"a": 1},"s":null}\n',
  );
});

test('a written array is one JSON document', async () => {
  const { path } = await writeFormat('json', columnsOf({ s: 'text' }), [['007'], ['']]);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual([{ s: '007' }, { s: '' }]);
});
