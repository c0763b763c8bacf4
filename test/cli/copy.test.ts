import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, cliJson, everythingIn, startCli, testFolder } from '../support/cli';
import { realServers, uniqueName, useDatabase } from '../support/databases';

const CSV = 'id,name\n1,tea\n2,"a,b"\n3,\n';
const ROWS = [
  ['1', 'tea'],
  ['2', 'a,b'],
  ['3', null],
];
const soon = { timeout: 30_000, interval: 50 };

function folderWithCsv() {
  const cwd = testFolder();
  writeFileSync(join(cwd, 'in.csv'), CSV);
  return { cwd };
}

describe.each(realServers())('the command line on %s', (server) => {
  const db = useDatabase(server);
  const route = server === 'greenplum' ? 'gpfdist' : 'copy';

  it('passes the checklist', async () => {
    const { exit, status, checks } = await cliJson(['check', db.url], folderWithCsv());
    expect([exit, status]).toEqual([0, 'done']);
    const passed = checks.filter((line) => line.status === 'passed').map(({ id }) => id);
    expect(passed).toEqual(
      expect.arrayContaining(['reach', 'login', ...(db.greenplum ? ['gpfdist-in', 'gpfdist-out'] : [])]),
    );
  });

  it('loads a file, prints the promised object, and exports the same rows', async () => {
    const [at, table] = [folderWithCsv(), uniqueName('t')];
    expect(
      await cliJson(['copy', '--from', 'in.csv', '--to', db.url, '--to-table', table, '--route', route], at),
    ).toEqual({
      ...{ exit: 0, status: 'done', route, rowsRead: 3, rowsWritten: 3, rowsRejected: 0, connections: 1 },
      ...{ bytes: expect.any(Number), seconds: expect.any(Number), target: 'written', warnings: [] },
    });
    expect(await db.rows(table)).toEqual(ROWS);
    const exported = await cli(
      ['copy', '--from', db.url, '--query', `select * from ${table} order by 1`, '--to', '-'],
      at,
    );
    expect(exported).toMatchObject({
      status: 0,
      stdout: CSV,
      stderr: expect.stringContaining('3 rows written'),
    });
  });

  describe.skipIf(process.platform === 'win32')('on a signal', () => {
    it.each(['SIGINT', 'SIGTERM'])(
      '%s cancels the statement, leaves no file and exits with 130',
      async (signal) => {
        const at = { cwd: testFolder() };
        const running = () =>
          db.value(
            `SELECT count(*) FROM pg_stat_activity WHERE datname = '${db.name}' AND state = 'active' AND query LIKE 'COPY%pg_sleep%'`,
          );
        const { child, ended } = startCli(
          [
            'copy',
            '--from',
            db.url,
            '--query',
            'select pg_sleep(600)::text',
            '--to',
            'out.csv',
            '--route',
            'copy',
            '--json',
          ],
          at,
        );
        await expect.poll(running, soon).toBe('1');
        child.kill(signal);
        const { status, stdout } = await ended;
        expect([status, JSON.parse(stdout).status]).toEqual([130, 'cancelled']);
        await expect.poll(running, soon).toBe('0');
        expect(readdirSync(at.cwd)).toEqual(['home']);
      },
    );
  });
});

describe('the command line', () => {
  const db = useDatabase();
  const into = (table) => ['--to', db.url, '--to-table', table];

  it('loads standard input', async () => {
    const table = uniqueName('t');
    const { status, stdout, stderr } = await cli(['copy', '--from', '-', ...into(table), '--quiet'], {
      cwd: testFolder(),
      input: CSV,
    });
    expect([status, stdout, stderr, await db.rows(table)]).toEqual([0, '', '', ROWS]);
  });

  it('says in the history that a failed export to standard output is partly written', async () => {
    const cwd = testFolder();
    const query = 'select 1 / (90000 - n) as n from generate_series(1, 90000) n';
    expect((await cli(['copy', '--from', db.url, '--query', query, '--to', '-'], { cwd })).status).toBe(1);
    expect(everythingIn(join(cwd, 'home', 'history'))).toContain('"target": "partly"');
  });

  it('prints a plan and changes nothing, not even the history', async () => {
    const [at, table] = [folderWithCsv(), uniqueName('t')];
    const args = ['copy', '--from', 'in.csv', ...into(table), '--dry-run'];
    expect((await cli(args, at)).stdout).toMatch(/Route +copy[^]*name +-> name +text[^]*CREATE TABLE/);
    expect(await cliJson(args, at)).toMatchObject({
      exit: 0,
      status: 'planned',
      plan: { reason: expect.any(String) },
    });
    expect([await db.exists(table), existsSync(join(at.cwd, 'home'))]).toEqual([false, false]);
  });

  it('fails with 1 and names the line, and keeps that in the history', async () => {
    const [at, table] = [folderWithCsv(), await db.table('id int, name int')];
    const error = {
      code: expect.any(String),
      message: expect.stringMatching(/line 2.*name/),
      hint: expect.any(String),
    };
    expect(await cliJson(['copy', '--from', 'in.csv', ...into(table)], at)).toMatchObject({
      exit: 1,
      status: 'failed',
      error,
    });
    const { runs } = await cliJson(['history'], at);
    expect(runs).toMatchObject([{ status: 'failed', error }]);
    expect((await cli(['history', 'show', runs[0].id], at)).stdout).toMatch(/plumline copy --from[^]*line 2/);
  });

  it('refuses a file that exists, and skips it on request', async () => {
    const at = folderWithCsv();
    const args = ['copy', '--from', db.url, '--query', 'select 1', '--to', 'in.csv'];
    expect(await cliJson(args, at)).toMatchObject({ exit: 1, status: 'failed' });
    expect(await cliJson([...args, '--if-exists', 'ignore'], at)).toMatchObject({
      exit: 0,
      status: 'skipped',
    });
    expect(readFileSync(join(at.cwd, 'in.csv'), 'utf8')).toBe(CSV);
  });

  it.each([
    [[]],
    [['copy', '--form', 'a.csv']],
    [['copy', '--from', 'a.csv', '--to', '-']],
    [['copy', '--from', 'a.csv', '--to', 'mysql://db']],
  ])('answers the wrong usage %j with 2 and one object', async (args) => {
    const words = expect.stringMatching(/\w/);
    expect(await cliJson(args, { cwd: testFolder() })).toMatchObject({
      ...{ exit: 2, status: 'failed', rowsWritten: 0, warnings: [] },
      error: { code: words, message: words, hint: words },
    });
  });

  it('runs a saved file from anywhere after its folder has moved, and with another source', async () => {
    const [at, table] = [folderWithCsv(), await db.table('id int, title text')];
    mkdirSync(join(at.cwd, 'old'));
    writeFileSync(join(at.cwd, 'old', 'data.csv'), 'id,name\n0,first\n');
    const env = { PGPASSWORD: new URL(db.url).password };
    await cli(
      ['save', 'old/t.plumline.yaml', '--from', 'old/data.csv', ...into(table), '--map', 'name=title'],
      at,
    );
    renameSync(join(at.cwd, 'old'), join(at.cwd, 'new'));
    await cli(['run', 'new/t.plumline.yaml'], { ...at, env });
    await cli(['run', 'new/t.plumline.yaml', '--from', 'in.csv'], { ...at, env });
    expect(await db.rows(table)).toEqual([['0', 'first'], ...ROWS]);
  });

  it('goes on from a mark that was set by hand, and starts over after a reset', async () => {
    const at = { cwd: testFolder() };
    const table = await db.table('id int', 'SELECT generate_series(1, 5)');
    const read = async () =>
      (
        await cli(
          [
            'copy',
            '--from',
            db.url,
            '--from-table',
            table,
            '--to',
            '-',
            '--no-header',
            '--strategy',
            'incremental',
            '--hwm',
            'id',
            '--hwm-name',
            'm',
          ],
          at,
        )
      ).stdout;
    await cli(['marks', 'set', 'm', '3'], at);
    expect(await read()).toBe('4\n5\n');
    expect((await cliJson(['marks', 'show', 'm'], at)).history.map(({ value }) => value)).toEqual(['5', '3']);
    await cli(['marks', 'reset', 'm'], at);
    expect(await read()).toBe('1\n2\n3\n4\n5\n');
  });

  it('shows a run whose process was killed as interrupted', async () => {
    const at = { cwd: testFolder() };
    const { child, ended } = startCli(['copy', '--from', '-', '--to', 'out.csv'], at);
    const folder = join(at.cwd, 'home', 'history');
    await expect
      .poll(() => readdirSync(folder).filter((name) => name.endsWith('.json')), soon)
      .toHaveLength(1);
    child.kill('SIGKILL');
    await ended;
    expect((await cliJson(['history'], at)).runs).toMatchObject([
      { status: 'failed', error: { code: 'interrupted' } },
    ]);
  });

  it('still transfers, with a warning, when the data folder cannot be written', async () => {
    const at = folderWithCsv();
    const result = await cliJson(['copy', '--from', 'in.csv', ...into(uniqueName('t'))], {
      ...at,
      env: { PLUMLINE_HOME: 'in.csv' },
    });
    expect(result).toMatchObject({ exit: 0, rowsWritten: 3, warnings: [{ code: 'data-folder-failed' }] });
  });

  it("shows a server's control characters rather than sending them to the terminal", async () => {
    const args = [
      'copy',
      '--from',
      db.url,
      '--query',
      "select (chr(27) || '[2J' || chr(155) || chr(13))::int",
      '--to',
      'out.csv',
    ];
    const at = { cwd: testFolder() };
    const [text, json] = await Promise.all([cli(args, at), cli([...args, '--json'], at)]);
    expect(text.stderr).toContain(String.raw`\x1b[2J\x9b`);
    expect(text.stderr + json.stdout).not.toMatch(/[^\P{Cc}\n]/u);
  });

  it('runs the demo whatever the PG* variables say, and stops the sample database afterwards', async () => {
    const env = { PGPORT: '1', PGSSLMODE: 'require', PGOPTIONS: '-c default_transaction_read_only=on' };
    const at = { cwd: testFolder(), env };
    expect(await cliJson(['demo'], at)).toMatchObject({ exit: 0, status: 'done', rowsWritten: 50_000 });
    const left = readdirSync(join(at.cwd, 'home', 'sample'), { recursive: true });
    expect(left.filter((name) => name.endsWith('postmaster.pid'))).toEqual([]);
  });

  it.skipIf(process.platform === 'win32')('serves until it is told to stop', async () => {
    const { child, output, ended } = startCli(['serve'], { cwd: testFolder() });
    await expect.poll(() => output.stdout, soon).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\w+\n$/);
    expect((await fetch(new URL(output.stdout.trim()).origin)).status).toBeOneOf([401, 403]);
    child.kill('SIGTERM');
    expect((await ended).status).toBe(0);
  });
});
