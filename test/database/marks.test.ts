import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { cliEnvironment, cliPath, testFolder } from '../support/cli';
import { connectTo, realServers, uniqueName, useDatabase } from '../support/databases';
import { file, marks, run, succeed, textOf } from '../support/run';

const PATIENT = { timeout: 30_000 };

/** Leaves on disk what a process leaves that dies just before, or just after, its target commits. */
function dying(moment) {
  const die = () => Promise.reject(new Error('The process died here.'));
  const lock = async (name) => {
    const held = await marks.lock(name);
    const intend = (intent) => held.intend(intent).then(moment === 'before' ? die : undefined);
    return { record: held.record, intend, settle: die, release: held.release };
  };
  return { marks: { ...marks, lock } };
}

describe.each(realServers())('marks on %s', (server) => {
  const db = useDatabase(server);
  const ids = async (table) => (await db.rows(table)).map(([id]) => Number(id));

  async function increments(target) {
    const source = await db.table('id int', 'VALUES (1), (2)');
    const hwmName = uniqueName('mark');
    const spec = { source: db.end(source), target, strategy: { kind: 'incremental', hwm: 'id', hwmName } };
    return {
      spec,
      source,
      add: (id) => db.query(`INSERT INTO ${source} VALUES (${id})`),
      record: () => marks.get(hwmName),
    };
  }

  it('keep their history, and can be set and reset', async () => {
    const table = await db.table('id int');
    const { spec, add, record } = await increments(db.end(table));
    await succeed(spec);
    await add(3);
    await succeed(spec);
    await marks.set({ ...(await record()).mark, value: '1' }, 'user');
    expect((await succeed(spec)).rowsWritten).toBe(2);
    await marks.reset(spec.strategy.hwmName);
    expect((await succeed(spec)).rowsWritten).toBe(3);
    expect((await record()).history.map(({ value }) => value)).toEqual(['3', null, '3', '1', '3', '2']);
  });

  it('serve one run at a time', async () => {
    const table = await db.table('id int');
    const { spec } = await increments(db.end(table));
    const blocker = await connectTo(db.url);
    onTestFinished(() => blocker.end());
    await blocker.query(`BEGIN; LOCK TABLE ${table} IN SHARE MODE`);
    let moving = false;
    const first = run(spec, { onEvent: ({ stage }) => (moving ||= stage === 'moving') });
    await expect.poll(() => moving, PATIENT).toBe(true);

    expect((await run({ ...spec, target: file() })).error.code).toBe('mark-in-use');
    await blocker.query('ROLLBACK');
    expect([(await first).status, await ids(table)]).toEqual(['done', [1, 2]]);
  });

  describe.each(['before', 'after'])('after a crash just %s the commit', (moment) => {
    it.each(['an existing', 'a new'])('neither repeat nor skip rows of %s table', async (kind) => {
      const table = kind === 'a new' ? uniqueName('t') : await db.table('id int');
      const { spec, add, record } = await increments(db.end(table));
      await run(spec, dying(moment));
      expect(await record()).toMatchObject({ intent: { mark: { value: '2' } }, history: [] });
      await add(3);
      expect((await succeed(spec)).rowsWritten).toBe(moment === 'after' ? 1 : 3);
      expect(await ids(table)).toEqual([1, 2, 3]);
    });

    it('neither repeat nor skip rows of a file that is appended to', async () => {
      const target = file('id\n0\n', '.csv', { ifExists: 'append' });
      const { spec, add } = await increments(target);
      await run(spec, dying(moment));
      await add(3);
      await succeed(spec);
      expect(textOf(target).trim().split('\n').sort()).toEqual(['0', '1', '2', '3', 'id']);
    });

    it('neither repeat nor skip rows when each run writes a new file', async () => {
      const [first, second] = [file(), file()];
      const { spec, add } = await increments(first);
      await run(spec, dying(moment));
      await add(3);
      await succeed({ ...spec, target: second });
      const written = [first, second].filter(({ path }) => existsSync(path));
      expect(written.flatMap((end) => textOf(end).trim().split('\n').slice(1)).sort()).toEqual([
        '1',
        '2',
        '3',
      ]);
    });
  });

  it.each([
    ['changed', (path) => writeFileSync(path, 'id\n7\n8\n9\n')],
    ['taken away', (path) => rmSync(path)],
  ])('never have rows written twice because the file was %s after the crash', async (_, meddle) => {
    const first = file();
    const { spec, add } = await increments(first);
    await run(spec, dying('after'));
    meddle(first.path);
    await add(3);

    const next = { ...spec, target: file() };
    const { error } = await run(next);
    if (error) {
      expect([error.code, error.hint.en]).toEqual([
        'mark-unsettled',
        expect.stringContaining('marks settle'),
      ]);
      await marks.settle(spec.strategy.hwmName, 'committed');
      await succeed(next);
    }
    expect(textOf(next.target)).toBe('id\n3\n');
  });
});

describe('a process killed while its COMMIT is on the server', () => {
  const db = useDatabase();

  it('is followed by a run that goes on from the committed rows', async () => {
    const [source, target] = [await db.table('id int', 'VALUES (1), (2)'), await db.table('id int')];
    await db.query(`
      CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock(7); RETURN NULL; END';
      CREATE CONSTRAINT TRIGGER hold AFTER INSERT ON ${target} INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION hold();
      SELECT pg_advisory_lock(7)`);
    const cwd = testFolder();
    const ends = ['--from', db.url, '--from-table', source, '--to', db.url, '--to-table', target];
    const start = () =>
      spawn(process.execPath, [cliPath, 'copy', ...ends, '--strategy', 'incremental', '--hwm', 'id'], {
        cwd,
        env: cliEnvironment({ cwd }),
        stdio: 'ignore',
      });

    const killed = start();
    await expect
      .poll(
        () =>
          db.value(
            `SELECT query FROM pg_stat_activity WHERE datname = '${db.name}' AND wait_event = 'advisory'`,
          ),
        PATIENT,
      )
      .toBeDefined();
    killed.kill('SIGKILL');
    await once(killed, 'exit');
    await db.query(`SELECT pg_advisory_unlock(7); INSERT INTO ${source} VALUES (3)`);

    expect(await once(start(), 'exit')).toEqual([0, null]);
    expect(await db.rows(target)).toEqual([['1'], ['2'], ['3']]);
  });
});
