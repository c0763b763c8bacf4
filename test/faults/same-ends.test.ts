import { describe, expect, test } from 'vitest';
import { realServers, useDatabase, withParts } from '../support/databases';
import { run, succeed } from '../support/run';

describe.each(realServers())('a table on %s that is its own source', (server) => {
  const db = useDatabase(server);

  test.each(['append', 'replace', 'truncate', 'upsert'])(
    'is refused in the mode %s, though it is spelt and reached otherwise',
    async (ifExists) => {
      const table = await db.table('id int', 'VALUES (1), (2)');
      const connection = withParts(db.url, { search: '?connect_timeout=20' });
      const key = ifExists === 'upsert' ? ['id'] : undefined;
      const target = db.end(`PUBLIC."${table}"`, { connection, ifExists, key });
      expect((await run({ source: db.end(table), target })).error.code).toBe('same-source-and-target');
      expect(await db.rows(table)).toEqual([['1'], ['2']]);
    },
  );

  test.each([
    ['append', ['1', '2', '11', '12']],
    ['truncate', ['11', '12']],
    ['replace', ['11', '12']],
  ])('through a query is read to its end before the mode %s changes it', async (ifExists, ids) => {
    const table = await db.table('id int', 'VALUES (1), (2)');
    const source = db.end(undefined, { query: `SELECT id + 10 AS id FROM ${table}` });
    await succeed({ source, target: db.end(table, { ifExists }), stallSeconds: 20 });
    expect((await db.rows(table)).flat()).toEqual(ids);
  });
});
