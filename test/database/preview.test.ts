import { describe, expect, test } from 'vitest';
import { previewTable } from '../../core/databases/preview';
import { withSession } from '../../core/databases/sessions';
import { realServers, useDatabase } from '../support/databases';
import { connectionOf } from '../support/run';

describe.each(realServers())('previews on %s', (server) => {
  const db = useDatabase(server);
  const on = (work, signal = new AbortController().signal) => withSession(connectionOf(db.url), signal, work);

  test('a table is filtered, sorted and cut, and NULL differs from empty text', async () => {
    const table = await db.table(
      'id integer, note text',
      `VALUES (1, 'a'), (2, 'b'), (3, ''), (4, NULL), (5, 'c')`,
    );
    const request = { table, where: 'id < 5', sort: { column: 'id', descending: true }, limit: 2 };
    expect(await on((session) => previewTable(session, request))).toMatchObject({
      rows: [
        ['4', null],
        ['3', ''],
      ],
      truncated: true,
    });
  });

  test('floating-point numbers show every digit that matters, and no more', async () => {
    const sql = `SELECT 0.1::float8, 0.1::float8 + 0.2::float8, 0.1::real, 'NaN'::real`;
    expect((await on((session) => session.readOnly(sql, 1))).rows).toEqual([
      ['0.1', '0.30000000000000004', '0.1', 'NaN'],
    ]);
  });

  test('nothing that a query says can write, and no transaction stays open', async () => {
    const table = await db.table('id integer', 'VALUES (1)');
    await db.query(`CREATE FUNCTION wipe() RETURNS int LANGUAGE sql AS 'DELETE FROM ${table}; SELECT 1'`);
    const attempts = [
      `DELETE FROM ${table}`,
      `SELECT 1; COMMIT; DELETE FROM ${table}`,
      `WITH gone AS (DELETE FROM ${table} RETURNING id) SELECT * FROM gone`,
      `EXPLAIN ANALYZE DELETE FROM ${table}`,
      `SELECT * INTO made FROM ${table}`,
      `SELECT set_config('transaction_read_only', 'off', true), wipe()`,
      'SELECT wipe()',
    ];
    await on(async (session) => {
      for (const sql of attempts) await expect(session.readOnly(sql, 10), sql).rejects.toThrow();
      expect((await session.readOnly(`TABLE ${table};`, 10)).rows).toEqual([['1']]);
      expect(
        await db.value(
          `SELECT state FROM pg_stat_activity WHERE datname = '${db.name}' AND application_name = 'plumline'`,
        ),
      ).toBe('idle');
    });
  });

  test('a cancelled query is gone from the server', async () => {
    const aborter = new AbortController();
    const preview = on((session) => session.readOnly('SELECT pg_sleep(600)', 1), aborter.signal).catch(
      (error) => error,
    );
    await expect
      .poll(
        () =>
          db.value(
            `SELECT count(*) FROM pg_stat_activity WHERE datname = '${db.name}' AND query LIKE 'FETCH%'`,
          ),
        { timeout: 30_000 },
      )
      .toBe('1');
    aborter.abort();
    expect((await preview).name).toBe('AbortError');
    await expect.poll(async () => (await db.leftovers()).sessions, { timeout: 10_000 }).toBe(0);
  });
});
