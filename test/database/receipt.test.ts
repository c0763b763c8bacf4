import { afterAll, expect, test } from 'vitest';
import { takeReceipt } from '../../core/databases/postgres/receipt';
import { withSession } from '../../core/databases/sessions';
import { useDatabase } from '../support/databases';
import { startPostgres } from '../support/postgres-server';
import { connectionOf } from '../support/run';

let server;
afterAll(() => server?.stop());
const db = useDatabase(async () => (server = await startPostgres()).url);

/** As a crash does. */
const resetStatistics = () => db.query(`SELECT pg_stat_reset_shared('bgwriter')`);

test('a receipt proves nothing after a crash, however soon that follows the one before', () =>
  withSession(connectionOf(db.url), new AbortController().signal, async (session) => {
    for (let round = 0; round < 3; round++) {
      await resetStatistics();
      const receipt = await takeReceipt(session.backend, session.facts.version);
      expect(await session.settle(receipt)).toBe('committed');
      await resetStatistics();
      expect(await session.settle(receipt)).toBe('unknown');
    }
  }));
