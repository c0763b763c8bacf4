import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { MAX_ROW_BYTES } from '../../core/files/limits';
import { cli, cliJson, startCli, testFolder } from '../support/cli';
import { uniqueName, useDatabase } from '../support/databases';
import { encoded } from '../support/read-file';
import { file, pathFor, run, succeed, textOf } from '../support/run';

const db = useDatabase();
const at = (path) => ({ kind: 'file', path });
const queried = (query) => db.end(undefined, { query });
/** Megabytes of rows, more than is kept of a pipe's beginning. */
const many = (row) => Array.from({ length: 4000 }, (_, i) => `${row(i + 1)};${'x'.repeat(1000)}\n`).join('');

function folderWith(files) {
  const folder = join(testFolder(), 'in');
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

describe('like files', () => {
  const FILES = {
    '1.csv': 'id,city\n1,Омск\n',
    '2.csv.gz': gzipSync(encoded('Отчёт за май\n\nCITY;ID\nНовосибирск;2\n', 'windows-1251')),
    '10.CSV': 'id,city\n010,Тверь',
    'empty.csv': '',
    '~$1.csv': 'a lock file',
    '1.rejects.csv': 'plumline_line,plumline_reason\n',
    'notes.md': 'no data',
    'old/3.csv': 'id,city\n3,Уфа\n',
  };

  test.each([
    ['', '1,Омск\n2,Новосибирск\n010,Тверь\n'],
    ['*.csv', '1,Омск\n010,Тверь\n'],
    ['**/?.csv', '1,Омск\n3,Уфа\n'],
  ])('at "%s" in a folder are one table, in the order of their names', async (wildcard, rows) => {
    const target = file();
    await succeed({ source: at(join(folderWith(FILES), wildcard)), target });
    expect(textOf(target)).toBe(`id,city\n${rows}`);
  });

  test.each([
    ['other columns', 'id,town\n2,b\n', 'unlike-files'],
    ['a bad row', 'id,city\nx,b\n', 'bad-value'],
  ])('load nothing when one has %s, and it is named', async (_, second, code) => {
    const folder = folderWith({ 'a.csv': 'id,city\n1,a\n', 'b.csv': second });
    const table = await db.table('id int, city text');
    const { error } = await run({ source: at(folder), target: db.end(table) });
    expect([error.code, error.place.file, await db.rows(table)]).toEqual([code, join(folder, 'b.csv'), []]);
  });

  test('are missed aloud when the wildcard matches none', async () => {
    const { error } = await run({ source: at(join(folderWith(FILES), '*.tsv')), target: file() });
    expect(error.code).toBe('no-files-match');
  });
});

describe('standard input', () => {
  const load = (table, input) =>
    cliJson(['copy', '--from', '-', '--to', db.url, '--to-table', table], { cwd: testFolder(), input });

  test('gives a new table types that hold for its last row, also when packed', async () => {
    const table = uniqueName('t');
    expect(await load(table, gzipSync(`id;note\n${many(String)}007;last\n`))).toMatchObject({
      rowsWritten: 4001,
    });
    expect(await db.value(`SELECT id FROM ${table} WHERE note = 'last'`)).toBe('007');
  });

  test('may show its encoding and its decimal mark only at the end', async () => {
    const table = await db.table('n numeric, note text');
    await load(table, encoded(`n;note\n${many(String)}-1,5;Новосибирск\n`, 'windows-1251'));
    expect(await db.query(`SELECT * FROM ${table} WHERE n < 0`)).toEqual([['-1.5', 'Новосибирск']]);
  });
});

describe('standard output', () => {
  test('carries the rows alone, in the format that is asked for', async () => {
    const args = ['copy', '--from', '-', '--to', '-', '--to-format', 'jsonl'];
    const { status, stdout } = await cli(args, { cwd: testFolder(), input: 'id;n\n1;2,5\n' });
    expect([status, stdout]).toEqual([0, '{"id":1,"n":2.5}\n']);
  });

  test('that is closed early fails the run', async () => {
    const { child, ended } = startCli(['copy', '--from', '-', '--to', '-'], {
      cwd: testFolder(),
      input: `id;note\n${many(String)}`,
    });
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('closed the pipe') });
  });
});

describe.skipIf(process.platform === 'win32')('a named pipe', () => {
  function namedPipe() {
    const path = pathFor('');
    execFileSync('mkfifo', [path]);
    return path;
  }

  test('is read, and written', async () => {
    const [from, to, table] = [namedPipe(), namedPipe(), await db.table('id int, note text')];
    await Promise.all([
      succeed({ source: at(from), target: db.end(table) }),
      writeFile(from, `id;note\n${many(String)}`),
    ]);
    const source = queried(`SELECT count(*), sum(id) FROM ${table}`);
    const [, text] = await Promise.all([succeed({ source, target: at(to) }), readFile(to, 'utf8')]);
    expect(text).toBe('count,sum\n4000,8002000\n');
  });

  test('that never ends is left at the limit of a row, after a quote that is not closed', async () => {
    const [path, table] = [namedPipe(), await db.table('id int, note text')];
    const chunk = Buffer.from('3,x\n'.repeat(1 << 18));
    let given = 0;
    function* endless() {
      yield `id,note\n${'1,a\n'.repeat(300)}2,"open\n`;
      for (; ; given += chunk.length) yield chunk;
    }
    const feeding = pipeline(Readable.from(endless(), { highWaterMark: 1 }), createWriteStream(path)).catch(
      ({ code }) => code,
    );
    const { error } = await run({ source: at(path), target: db.end(table) });
    expect([error.code, error.place.line, await feeding]).toEqual(['unclosed-quote', 302, 'EPIPE']);
    expect(given).toBeLessThan(MAX_ROW_BYTES * 1.5);
  });
});

describe('a written CSV', () => {
  const source = () =>
    queried(`SELECT -1.5 AS "=n", '=1+1' AS a, '-2' AS b, '@x;y' AS c, 'Омск' AS d, '' AS e, NULL AS f`);
  const exported = async (options, extension = '.csv') => {
    const target = file(undefined, extension, { options });
    await succeed({ source: source(), target });
    return readFileSync(target.path);
  };

  test.each([
    [{}, '=n,a,b,c,d,e,f\n-1.5,=1+1,-2,@x;y,Омск,"",\n'],
    [
      { forExcel: true, locale: 'en-US' },
      `\ufeff"'=n",a,b,c,d,e,f\r\n-1.5,"'=1+1","'-2","'@x;y",Омск,"",\r\n`,
    ],
    [
      { forExcel: true, locale: 'ru-RU' },
      `\ufeff"'=n";a;b;c;d;e;f\r\n-1,5;"'=1+1";"'-2";"'@x;y";Омск;"";\r\n`,
    ],
  ])('with %j has exactly these bytes', async (options, text) => {
    expect((await exported(options)).toString()).toBe(text);
  });

  test('is encoded and packed as asked', async () => {
    const bytes = gunzipSync(await exported({ encoding: 'cp1251', header: false }, '.csv.gz'));
    expect(bytes).toEqual(encoded('-1.5,=1+1,-2,@x;y,Омск,"",\n', 'windows-1251'));
  });

  test.each(['ã', '😀', '\uFFFD'])(
    'is refused when its encoding has no %s, by row and column',
    async (character) => {
      const target = file(undefined, '.csv', { options: { encoding: 'cp1251' } });
      const { error } = await run({ source: queried(`VALUES (1, 'Омск?'), (2, 'S${character}o')`), target });
      expect(error.message.en).toMatch(new RegExp(`row 2.*column2.*${character}`, 'iu'));
    },
  );

  test('is appended to in its own encoding, delimiter, decimal mark and line ends', async () => {
    const old = 'город;сумма\r\nНовосибирск;1,5';
    const target = file(encoded(old, 'windows-1251'), '.csv', { ifExists: 'append' });
    await succeed({ source: queried(`SELECT 'Омск' AS "город", 2.25 AS "сумма"`), target });
    expect(readFileSync(target.path)).toEqual(encoded(`${old}\r\nОмск;2,25\r\n`, 'windows-1251'));
  });
});

test('the rejects of a Russian export load once they are mended, and not before', async () => {
  const table = await db.table('id int, city text, amount numeric, day date');
  const text = 'id;city;amount;day\n1;Омск;1,5;31.01.2025\nx;Новосибирск;1,234;01.02.2025\n3;Тверь\n';
  const first = await succeed({
    source: file(encoded(text, 'windows-1251')),
    target: db.end(table),
    rejects: { max: 2 },
  });
  expect(first).toMatchObject({ rowsRead: 3, rowsWritten: 1, rowsRejected: 2 });
  const rejected = textOf({ path: first.rejectsFile });
  const again = await succeed({ source: file(rejected), target: db.end(table), rejects: { max: 2 } });
  expect(again).toMatchObject({ rowsWritten: 0, rowsRejected: 2 });

  await succeed({
    source: file(rejected.replace(',x,', ',2,').replace('Тверь', 'Тверь,,')),
    target: db.end(table),
  });
  expect(await db.rows(table)).toEqual([
    ['1', 'Омск', '1.5', '2025-01-31'],
    ['2', 'Новосибирск', '1.234', '2025-02-01'],
    ['3', 'Тверь', null, null],
  ]);
});
