import { describe, expect, it, onTestFinished } from 'vitest';
import { connectTo, realServers, uniqueName, useDatabase } from '../support/databases';
import { file, marks, run, succeed } from '../support/run';

const PATIENT = { timeout: 30_000 };

describe.each(realServers())('marks on %s', (server) => {
  const db = useDatabase(server);
  const ids = async (table) => (await db.rows(table)).map(([id]) => Number(id));

  async function increments(target) {
    const source = await db.table('id int', 'VALUES (1), (2)');
    const hwmName = uniqueName('mark');
    const spec = { source: db.end(source), target, strategy: { kind: 'incremental', hwm: 'id', hwmName } };
    return {
      spec,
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
});
