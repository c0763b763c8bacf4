import { describe, expect, test } from 'vitest';
import { greenplumUrl, queryOnce } from '../support/databases';
import { available } from '../support/skip';
import { until } from './scene';
import { inModes, useScenes, WAYS } from './ways';

const disposable = available(
  'killing the processes of a real segment',
  Boolean(greenplumUrl && process.env.PLUMLINE_TEST_GREENPLUM_DISPOSABLE),
  'Set PLUMLINE_TEST_GREENPLUM_DISPOSABLE=1 if the cluster may crash, and stands on one machine',
);
const ways = WAYS.filter(({ route }) => ['gpfdist', 'on-segment'].includes(route));

/** SIGKILL to one process makes its whole segment drop every session and recover. */
async function killSegmentProcess(db) {
  const ours = `SELECT pid FROM gp_dist_random('pg_stat_activity')
                WHERE datname = '${db.name}' AND state = 'active' AND query ~ '^(INSERT|COPY|CREATE READ)' LIMIT 1`;
  await until(() => db.value(ours));
  await db.query(`COPY (SELECT 1 WHERE false) TO PROGRAM 'kill -9 ${Number(await db.value(ours))}'`);
}

const recovered = () =>
  queryOnce(greenplumUrl, `SELECT count(*) FROM gp_dist_random('gp_id')`).catch(() => undefined);

describe.runIf(disposable)('a segment process killed', () => {
  describe.each(ways)('in $name', (way) => {
    // Sessions that were open during an earlier crash would fail their next statement.
    const open = useScenes();

    test.each(inModes(way, [{}]))('fails the run, naming the segment ($mode)', async ({ mode }) => {
      const scene = await open(way, mode);
      const greenplum = scene.ends.target ?? scene.ends.source;
      const { ended } = await scene.start({ hold: 'moving' });
      await killSegmentProcess(greenplum);
      const result = await ended;
      await until(recovered);
      await greenplum.reconnect();
      expect(result).toMatchObject({ status: 'failed', target: 'untouched' });
      expect(result.error.message.en).toMatch(/seg(ment )?\d/);
      await scene.expectClean('old');
      await scene.expectRecovery();
    });
  });
});
