import { describe, expect, it } from 'vitest';
import { realServers, uniqueName, useDatabase } from '../support/databases';
import { codesOf, file, marks, run, succeed, textOf } from '../support/run';
import { itReadsByEveryStrategy } from './strategy-cases';

describe.each(realServers())('strategies on %s', (server) => {
  const db = useDatabase(server);
  const numbers = (from, to) => db.table('id int', `SELECT generate_series(${from}, ${to})`);
  const ids = async (table) => (await db.rows(table)).map(([id]) => Number(id));

  itReadsByEveryStrategy(async (type, values) => {
    const rows = values.map((value) => `(${value === null ? 'NULL' : `'${value}'`})`).join(', ');
    return db.end(await db.table(`v ${type}`, rows && `VALUES ${rows}`));
  }, db);

  it.each(['replace', 'truncate'])(
    '%s applies once to a batched run, and warns once there is a mark',
    async (ifExists) => {
      const [source, target] = [await numbers(1, 5), await numbers(100, 101)];
      const spec = {
        source: db.end(source),
        target: db.end(target, { ifExists }),
        strategy: { kind: 'incremental-batch', hwm: 'id', step: '2' },
      };
      expect(codesOf(await succeed(spec))).not.toContain('earlier-rows-discarded');
      expect(await ids(target)).toEqual([1, 2, 3, 4, 5]);
      expect(codesOf(await succeed(spec, { dryRun: true }))).toContain('earlier-rows-discarded');
    },
  );

  it('an expression over a filtered query is a mark too, kept in UTC', async () => {
    const table = await db.table(
      'id int, created timestamptz, changed timestamptz',
      `VALUES (1, '2024-01-01 10:00+03', NULL), (2, '2024-01-01 09:00+03', '2024-01-02 00:00:00.000001+03'), (3, '2030-01-01 00:00+00', NULL)`,
    );
    const load = async () => {
      const target = file();
      const { mark } = await succeed({
        source: db.end(undefined, { query: `SELECT * FROM ${table}`, columns: ['id'], where: 'id <> 3' }),
        target,
        strategy: { kind: 'incremental', hwm: 'coalesce(changed, created)' },
      });
      return [textOf(target).split('\n').sort().join(' ').trim(), mark.value];
    };
    expect(await load()).toEqual(['1 2 id', '2024-01-01 21:00:00.000001+00']);
    await db.query(`UPDATE ${table} SET changed = '2024-01-01 21:00:00.000002+00' WHERE id = 1`);
    expect(await load()).toEqual(['1 id', '2024-01-01 21:00:00.000002+00']);
  });

  it('batches and partitions together read each row once', async () => {
    const [source, target] = [await numbers(1, 90), await db.table('id int')];
    const { batches } = await succeed({
      source: db.end(source, { partitions: { count: 3, column: 'id', mode: 'mod' } }),
      target: db.end(target),
      strategy: { kind: 'incremental-batch', hwm: 'id', step: '40' },
    });
    expect([batches, await ids(target)]).toEqual([[41, 40, 9], await ids(source)]);
  });

  it('a mark of another table stops the run, and a dry run stores nothing', async () => {
    const [first, second, target] = [await numbers(1, 3), await numbers(1, 9), await db.table('id int')];
    const strategy = { kind: 'incremental', hwm: 'id', hwmName: uniqueName('mark') };
    const from = (table) => ({ source: db.end(table), target: db.end(target), strategy });
    await succeed(from(first), { dryRun: true });
    expect(await marks.get(strategy.hwmName)).toBeUndefined();
    await succeed(from(first));
    expect((await run(from(second))).error.code).toBe('mark-of-other-table');
    expect(await ids(target)).toEqual([1, 2, 3]);
  });
});
