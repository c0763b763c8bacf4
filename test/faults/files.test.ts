import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as promised from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { cliJson, cliPath, startCli, startProgram, testFolder } from '../support/cli';
import { useDatabase } from '../support/databases';
import { run } from '../support/run';
import { available } from '../support/skip';

vi.mock('node:fs', { spy: true });
vi.mock('node:fs/promises', { spy: true });
afterEach(() => void vi.restoreAllMocks());

const db = useDatabase();
const soon = { timeout: 30_000 };
const OLD = 'id,note\n0,old\n';
const NOTE = 'x'.repeat(1000);
/** About a kilobyte a row. */
const csv = (rows, id = String) =>
  `id,note\n${Array.from({ length: rows }, (_, i) => `${id(i + 1)},${NOTE}\n`).join('')}`;
const query = (rows) => `SELECT g AS id, repeat(md5(g::text), 32) AS note FROM generate_series(1, ${rows}) g`;
const oldTable = () => db.table('id int, note text', `VALUES (0, 'old')`);
const namesIn = (folder) => fs.readdirSync(folder).sort();

function fileIn(folder, name, content) {
  fs.writeFileSync(join(folder, name), content);
  return { kind: 'file', path: join(folder, name) };
}

/** Acts once, when a worker thread has given its second item, and so is in the middle of its work. */
function midway(act) {
  const watch = (worker) => {
    let items = 0;
    worker.on('message', ({ kind }) => kind === 'item' && ++items === 2 && act(worker));
  };
  process.on('worker', watch);
  onTestFinished(() => void process.off('worker', watch));
}

test.each([
  ['added to', (path) => fs.appendFileSync(path, '1,late\n'), 'changed'],
  ['cut short', (path) => fs.truncateSync(path, 10_000_000), 'changed'],
  ['written over in place', (path) => fs.writeFileSync(path, 'ID', { flag: 'r+' }), 'changed'],
  [
    'replaced',
    (path) => [fs.copyFileSync(path, `${path}.new`), fs.renameSync(`${path}.new`, path)],
    'changed',
  ],
  ['removed', (path) => fs.rmSync(path), 'removed'],
])('a source that is %s while it is read leaves the old rows', async (_, change, word) => {
  const [source, table] = [fileIn(testFolder(), 'in.csv', csv(15_000)), await oldTable()];
  midway(() => change(source.path));
  const { error } = await run({ source, target: db.end(table, { ifExists: 'truncate' }) });
  expect(error.message.en).toBe(`${source.path} was ${word} while it was being read.`);
  expect(await db.rows(table)).toEqual([['0', 'old']]);
});

describe("a worker's death", () => {
  test('while it reads leaves the old rows', async () => {
    const [source, table] = [fileIn(testFolder(), 'in.csv', csv(15_000)), await oldTable()];
    midway((worker) => worker.terminate());
    const { error } = await run({ source, target: db.end(table, { ifExists: 'truncate' }) });
    expect(error.code).toBe('worker-died');
    expect(await db.rows(table)).toEqual([['0', 'old']]);
    await expect.poll(db.leftovers, soon).toEqual({ sessions: 0, tables: 0 });
  });

  test('while it writes leaves the old file, and nothing else', async () => {
    const folder = testFolder();
    const target = { ...fileIn(folder, 'out.tsv', OLD), ifExists: 'replace' };
    midway((worker) => worker.terminate());
    const { error } = await run({ source: db.end(undefined, { query: query(30_000) }), target });
    expect([error.code, namesIn(folder), fs.readFileSync(target.path, 'utf8')]).toEqual([
      'worker-died',
      ['out.tsv'],
      OLD,
    ]);
  });
});

test.each([
  ['its own name', (path) => path],
  ['a symbolic link', (path) => (fs.symlinkSync(path, `${path}.csv`), `${path}.csv`)],
  ['a hard link', (path) => (fs.linkSync(path, `${path}.csv`), `${path}.csv`)],
])('a source is not written over by %s, as the target or as the rejects file', async (_, alias) => {
  const folder = testFolder();
  const { path } = fileIn(folder, 'in.csv', OLD);
  const [source, other] = [{ kind: 'file', path: join(folder, 'i*.csv') }, alias(path)];
  const results = [
    await run({ source, target: { kind: 'file', path: other, ifExists: 'replace' } }),
    await run({ source, target: { kind: 'file', path: other, ifExists: 'append' } }),
    await run({ source, target: db.end(await oldTable()), rejects: { max: 1, file: other } }),
  ];
  expect(results.map(({ error }) => error.code)).toEqual(Array(3).fill('same-source-and-target'));
  expect(fs.readFileSync(path, 'utf8')).toBe(OLD);
});

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;

describe.runIf(available('the tests of a full disk', canMount, 'They need Linux with user namespaces'))(
  'a full disk',
  () => {
    /** Runs with a disk of 256 KB at `small`, which holds `old.csv` and must hold just that afterwards. */
    async function expectDiskFull(args, { cwd = testFolder(), spoolThere = false, input = '' } = {}) {
      const script = `mkdir small && mount -t tmpfs -o size=256k none small && printf '${OLD}' > small/old.csv
      "$@"; cp -r small after`;
      const words = ['-rm', 'sh', '-c', script, 'sh', process.execPath, cliPath, 'copy', ...args, '--json'];
      const env = spoolThere ? { TMPDIR: join(cwd, 'small') } : {};
      const { error } = JSON.parse((await startProgram('unshare', words, { cwd, env, input }).ended).stdout);
      expect(error).toMatchObject({ code: 'disk-full', message: expect.stringContaining('small') });
      expect(namesIn(join(cwd, 'after'))).toEqual(['old.csv']);
      expect(fs.readFileSync(join(cwd, 'after/old.csv'), 'utf8')).toBe(OLD);
    }
    const exported = () => ['--from', db.url, '--query', query(30_000)];

    test.each([
      ['old.csv', 'replace'],
      ['old.csv', 'append'],
      ['new.jsonl.gz', 'error'],
      ['new.xlsx', 'error'],
      ['new.parquet', 'error'],
    ])('under %s (%s) is named, and left as it was', (name, mode) =>
      expectDiskFull([...exported(), '--to', `small/${name}`, '--if-exists', mode]),
    );

    test('under the rejects file keeps the good rows out too', async () => {
      const [cwd, table] = [testFolder(), await oldTable()];
      fileIn(
        cwd,
        'in.csv',
        csv(1000, (id) => (id % 2 ? id : 'bad')),
      );
      const rejects = ['--max-rejects', '1000', '--rejects', 'small/bad.csv'];
      await expectDiskFull(['--from', 'in.csv', '--to', db.url, '--to-table', table, ...rejects], { cwd });
      expect(await db.rows(table)).toEqual([['0', 'old']]);
    });

    test('under the spool of standard input creates no table', async () => {
      await expectDiskFull(['--from', '-', '--to', db.url, '--to-table', 'piped'], {
        spoolThere: true,
        input: csv(3000),
      });
      expect(await db.exists('piped')).toBe(false);
    });

    test('under the spool between two ends that share one connection keeps the old rows', async () => {
      const table = await oldTable();
      const target = [
        '--to',
        db.url,
        '--to-table',
        table,
        '--if-exists',
        'truncate',
        '--max-connections',
        '1',
      ];
      await expectDiskFull([...exported(), ...target], { spoolThere: true });
      expect(await db.rows(table)).toEqual([['0', 'old']]);
    });

    test('under the spool of a Parquet file leaves no file', async () => {
      const cwd = testFolder();
      await expectDiskFull([...exported(), '--to', 'out.parquet'], { cwd, spoolThere: true });
      expect(namesIn(cwd)).toEqual(['after', 'home', 'small']);
    });
  },
);

describe('a slow disk', () => {
  /** Each write through a file handle first waits for `delay`. */
  async function slowWrites(delay) {
    const handle = await promised.open(cliPath);
    await handle.close();
    const prototype = Object.getPrototypeOf(handle);
    const { write } = prototype;
    vi.spyOn(prototype, 'write').mockImplementation(async function (...args) {
      await delay();
      return write.apply(this, args);
    });
  }

  test('under the output holds the source back, and every row arrives', async () => {
    const folder = testFolder();
    const source = fileIn(folder, 'in.csv', csv(40_000));
    let release;
    const stalled = new Promise((resolve) => (release = resolve));
    await slowWrites(() => stalled);
    const seen = [];
    const onEvent = ({ progress }) =>
      progress?.rowsRead > 0 && seen.push(progress.rowsRead) === 8 && release();
    const { status } = await run(
      { source, target: { kind: 'file', path: join(folder, 'out.csv') } },
      { onEvent },
    );
    expect(status).toBe('done');
    expect(seen[7]).toBeLessThan(15_000);
    expect(fs.readFileSync(join(folder, 'out.csv')).equals(fs.readFileSync(source.path))).toBe(true);
  });

  test('under the output does not keep a cancelled run from leaving the old file', async () => {
    const [folder, aborter] = [testFolder(), new AbortController()];
    const target = { ...fileIn(folder, 'out.csv', OLD), ifExists: 'replace' };
    let writes = 0;
    await slowWrites(() => (++writes === 3 && aborter.abort(), setTimeout(200)));
    const { status } = await run({ source: db.end(undefined, { query: query(30_000) }), target }, aborter);
    expect([status, writes, namesIn(folder)]).toEqual(['cancelled', 3, ['out.csv']]);
    expect(fs.readFileSync(target.path, 'utf8')).toBe(OLD);
  });

  test('under the rejects file loses no bad row', async () => {
    const [folder, table] = [testFolder(), await oldTable()];
    const source = fileIn(
      folder,
      'in.csv',
      csv(3000, (id) => (id % 2 ? id : 'bad')),
    );
    const { appendFileSync } = await vi.importActual('node:fs');
    const slowed = vi.spyOn(fs, 'appendFileSync').mockImplementation((...args) => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
      appendFileSync(...args);
    });
    const result = await run({ source, target: db.end(table), rejects: { max: 1500 } });
    expect(slowed.mock.calls.length).toBeGreaterThan(5);
    expect(result).toMatchObject({ rowsRead: 3000, rowsWritten: 1500, rowsRejected: 1500 });
    expect(fs.readFileSync(result.rejectsFile, 'utf8').match(/,bad,x+\n/g)).toHaveLength(1500);
  });

  test('under the spool of a pipe loses no row', async () => {
    const folder = testFolder();
    const [pipe, text] = [join(folder, 'pipe'), csv(4000)];
    spawnSync('mkfifo', [pipe]);
    const { appendFile } = await vi.importActual('node:fs/promises');
    const slowed = vi.spyOn(promised, 'appendFile').mockImplementation(async (...args) => {
      await setTimeout(100);
      await appendFile(...args);
    });
    const spec = {
      source: { kind: 'file', path: pipe },
      target: { kind: 'file', path: join(folder, 'out.csv') },
    };
    await Promise.all([run(spec), promised.writeFile(pipe, text)]);
    expect(slowed.mock.calls.length).toBeGreaterThan(5);
    expect(fs.readFileSync(spec.target.path, 'utf8') === text).toBe(true);
  });
});

test.each([
  ['out.csv', 'append'],
  ['out.parquet', 'replace'],
])(
  'a kill while %s is written leaves the old file, and the next run removes only its own leftovers',
  async (name, mode) => {
    const [cwd, folder, temp] = [testFolder(), testFolder(), testFolder()];
    const at = { cwd, env: { TMPDIR: temp } };
    const { path } = fileIn(folder, name, OLD);
    const copy = (sql, to) => ['copy', '--from', db.url, '--query', sql, '--to', to, '--if-exists', mode];
    const endless = `${query(5000)} UNION ALL SELECT 0, pg_sleep(50)::text`;
    const hidden = () =>
      [folder, temp].flatMap((place) =>
        namesIn(place)
          .filter((found) => found.startsWith('.plumline'))
          .map((found) => join(place, found)),
      );
    const written = () =>
      [folder, temp].flatMap((place) =>
        fs
          .readdirSync(place, { recursive: true })
          .filter((found) => fs.statSync(join(place, found)).size > 1e6),
      );

    const killed = startCli(copy(endless, path), at);
    await expect.poll(written, soon).toHaveLength(1);
    const leftovers = hidden();
    const alive = startCli(copy(endless, join(folder, `other-${name}`)), at);
    await expect.poll(written, soon).toHaveLength(2);
    killed.child.kill('SIGKILL');
    await killed.ended;
    expect(fs.readFileSync(path, 'utf8')).toBe(OLD);

    // The same dead process id, but on another machine; and a file of the user's.
    fs.writeFileSync(leftovers[0].replace(/(\.plumline-)\w+/, '$1000000000000'), '');
    fileIn(folder, '.plumline-notes.tmp', '');
    const others = hidden().filter((found) => !leftovers.includes(found));
    expect(await cliJson(copy(query(1), path), at)).toMatchObject({ status: 'done', rowsWritten: 1 });
    expect(hidden()).toEqual(others);
    expect([others.length, alive.child.exitCode]).toEqual([leftovers.length + 2, null]);
  },
);
