import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { queryOnce, realServers, useDatabase } from '../support/databases';
import { pgbouncer, startPgbouncer } from '../support/pgbouncer';
import { expectRoundTrip, SAMPLE_COLUMNS, sampleRows } from '../support/round-trip';
import { file, run, succeed, textOf } from '../support/run';
import { available } from '../support/skip';

/** All that a transfer could leave on a session. The pool has one, so this asks the one that was used. */
const SESSION_STATE = `
  SELECT name || ' = ' || setting FROM pg_settings WHERE name NOT IN ('application_name', 'gp_command_count')
  UNION ALL SELECT 'table ' || relname FROM pg_class WHERE relnamespace = pg_my_temp_schema()
  UNION ALL SELECT 'statement ' || name FROM pg_prepared_statements
  UNION ALL SELECT 'cursor ' || name FROM pg_cursors
  UNION ALL SELECT 'lock ' || objid FROM pg_locks WHERE pid = pg_backend_pid() AND locktype = 'advisory'
  ORDER BY 1`;

const ROUTES = { postgres: ['copy', 'insert'], greenplum: ['gpfdist', 'on-segment', 'copy', 'insert'] };
const hasPooler = available('transfers through pgbouncer', !!pgbouncer, 'Install pgbouncer');

describe.runIf(hasPooler).each(realServers())('%s through pgbouncer in transaction mode', (server) => {
  const db = useDatabase(server);
  const routes = ROUTES[server];
  let pool, clean, pid;
  const state = async () => (await queryOnce(pool.url, SESSION_STATE)).flat();
  const pooledPid = async () => (await queryOnce(pool.url, 'SELECT pg_backend_pid()'))[0][0];
  const pooled = (table, more = {}) => db.end(table, { connection: pool.url, ...more });

  beforeAll(async () => {
    pool = await startPgbouncer(db.url, 1);
    [clean, pid] = [await state(), await pooledPid()];
  });
  afterAll(() => pool.stop());
  afterEach(async () => expect([await pooledPid(), ...(await state())]).toEqual([pid, ...clean]));

  test.each(routes)('takes rows by %s, and gives them back', async (route) => {
    await expectRoundTrip(db, { url: pool.url, rows: 2000, read: { route: routes[0] }, write: { route } });
  });

  test('merges an upsert from its temporary table', async () => {
    const table = await db.table(SAMPLE_COLUMNS, `VALUES (1, 'old'), (2, 'old')`);
    const target = pooled(table, { ifExists: 'upsert', key: ['id'] });
    await succeed({ source: file('id,note\n2,new\n3,new\n'), target, route: routes[0] });
    expect((await db.rows(table)).join(' ')).toBe('1,old 2,new 3,new');
  });

  test('keeps the old rows after a failed load', async () => {
    const table = await db.table('id integer CHECK (id < 3)', 'VALUES (1)');
    const target = pooled(table, { ifExists: 'truncate' });
    const { error } = await run({ source: file('id\n2\n3\n'), target, route: routes[0] });
    expect(error?.place?.line).toBe(3);
    expect(await db.rows(table)).toEqual([['1']]);
  });

  test('drops the statement of a cancelled read', async () => {
    const cancelling = new AbortController();
    const source = pooled(undefined, { query: 'SELECT pg_sleep(600)::text AS nap' });
    const running = run({ source, target: file(), route: routes[0] }, { signal: cancelling.signal });
    const asleep = `SELECT pid FROM pg_stat_activity WHERE pid = ${pid} AND state = 'active'
                    AND query ~ '^(COPY|INSERT).*pg_sleep'`;
    await vi.waitUntil(() => db.value(asleep), 20_000);

    cancelling.abort();

    expect((await running).status).toBe('cancelled');
    await expect.poll(() => db.value(asleep), { timeout: 10_000 }).toBeUndefined();
    // A session that is slow to answer a cancel is ended, which leaves nothing behind either.
    pid = await pooledPid();
  });

  test('reads in partitions when the pool has room for them', async () => {
    const wide = await startPgbouncer(db.url, 3);
    onTestFinished(wide.stop);
    const [table, target] = [await db.table(SAMPLE_COLUMNS, sampleRows(3000)), file()];
    const partitions = { count: 3, column: 'id', mode: 'mod' };
    await succeed({ source: db.end(table, { connection: wide.url, partitions }), target });
    expect(new Set(textOf(target).trim().split('\n')).size).toBe(3001);
  });

  test('reads in partitions even when the pool has room for only one', async () => {
    const [table, target] = [await db.table(SAMPLE_COLUMNS, sampleRows(3000)), file()];
    const partitions = { count: 3, column: 'id', mode: 'mod' };
    await succeed({ source: pooled(table, { partitions }), target, stallSeconds: 20 });
    expect(new Set(textOf(target).trim().split('\n')).size).toBe(3001);
  });
});
