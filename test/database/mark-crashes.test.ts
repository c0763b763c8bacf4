import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cliJson, cliPath, startCli, startProgram, testFolder } from '../support/cli';
import { realServers, uniqueName, useDatabase } from '../support/databases';
import { file, textOf } from '../support/run';

const DIE_AT_MARK = new URL('../support/die-at-mark.js', import.meta.url).href;
const MOMENTS = ['before', 'after'];

/** An incremental load of the rows 1 and 2. After `crash`, row 3 has come too. */
async function increments(db) {
  const cwd = testFolder();
  const source = await db.table('id int', 'VALUES (1), (2)');
  const copy = (to) => [
    'copy',
    '--from',
    db.url,
    '--from-table',
    source,
    ...to,
    '--strategy',
    'incremental',
    '--hwm',
    'id',
    '--hwm-name',
    'm',
  ];
  const addRow = () => db.query(`INSERT INTO ${source} VALUES (3)`);
  return {
    addRow,
    start: (to) => startCli(copy(to), { cwd }),
    load: (to) => cliJson(copy(to), { cwd }),
    settle: (outcome) => cliJson(['marks', 'settle', 'm', outcome], { cwd }),
    async crash(moment, to) {
      const options = { cwd, env: { DIE_AT_MARK: moment } };
      const { status, stderr } = await startProgram(
        process.execPath,
        ['--import', DIE_AT_MARK, cliPath, ...copy(to)],
        options,
      ).ended;
      expect(status, stderr).toBe(process.platform === 'win32' ? 1 : null);
      await addRow();
    },
  };
}

describe.each(realServers())('a table on %s', (server) => {
  const db = useDatabase(server);

  it.each(MOMENTS)('gets each row once, though the process was killed just %s its commit', async (moment) => {
    const { crash, load } = await increments(db);
    const table = uniqueName('t');
    const to = ['--to', db.url, '--to-table', table];
    await crash(moment, to);
    expect(await load(to)).toMatchObject({ status: 'done', rowsWritten: moment === 'after' ? 1 : 3 });
    expect(await db.rows(table)).toEqual([['1'], ['2'], ['3']]);
  });

  it.runIf(server === 'postgres')(
    'gets each row once, though the process was killed during its commit',
    async () => {
      const { start, addRow, load } = await increments(db);
      const table = await db.table('id int');
      await db.query(`
      CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock(7); RETURN NULL; END';
      CREATE CONSTRAINT TRIGGER hold AFTER INSERT ON ${table} INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION hold();
      SELECT pg_advisory_lock(7)`);
      const to = ['--to', db.url, '--to-table', table];
      const { child, ended } = start(to);
      const waiting = `SELECT count(*) FROM pg_stat_activity WHERE datname = '${db.name}' AND wait_event = 'advisory'`;
      await expect.poll(() => db.value(waiting), { timeout: 30_000 }).toBe('1');
      child.kill('SIGKILL');
      await ended;
      await db.query('SELECT pg_advisory_unlock(7)');
      await addRow();

      expect((await load(to)).status).toBe('done');
      expect(await db.rows(table)).toEqual([['1'], ['2'], ['3']]);
    },
  );
});

describe('files', () => {
  const db = useDatabase();
  const rowsIn = (...ends) =>
    ends.filter(({ path }) => existsSync(path)).flatMap((end) => textOf(end).trim().split('\n').slice(1));

  it.each(MOMENTS)(
    'that are appended to get each row once, after a kill just %s publishing',
    async (moment) => {
      const { crash, load } = await increments(db);
      const target = file('id\n0\n');
      const to = ['--to', target.path, '--if-exists', 'append'];
      await crash(moment, to);
      expect((await load(to)).error).toBeUndefined();
      expect(rowsIn(target)).toEqual(['0', '1', '2', '3']);
    },
  );

  it.each(MOMENTS)('one for each run get each row once, after a kill just %s publishing', async (moment) => {
    const { crash, load } = await increments(db);
    const [first, second] = [file(), file()];
    await crash(moment, ['--to', first.path]);
    expect((await load(['--to', second.path])).error).toBeUndefined();
    expect(rowsIn(first, second)).toEqual(['1', '2', '3']);
  });

  it('that were exchanged after a kill stop the next run until the user settles it', async () => {
    const { crash, load, settle } = await increments(db);
    const [first, second] = [file(), file()];
    await crash('after', ['--to', first.path]);
    rmSync(first.path);
    writeFileSync(first.path, 'other\nrows\n');

    const { error } = await load(['--to', second.path]);
    expect([error.code, error.hint, rowsIn(second)]).toEqual([
      'mark-unsettled',
      expect.stringContaining('marks settle'),
      [],
    ]);
    await settle('committed');
    await load(['--to', second.path]);
    expect(rowsIn(second)).toEqual(['3']);
  });
});
