import { describe, expect, onTestFinished, test } from 'vitest';
import { connectTo } from '../support/databases';
import { inModes, sidesOf, useScenes, WAYS } from './ways';

const open = useScenes();
const BREAKS = {
  cut: (scene, side) => scene.proxies[side].cut(),
  terminated: (scene, side) => scene.terminate(side),
};

const failed = (code) => ({ status: 'failed', target: 'untouched', rowsWritten: 0, error: { code } });

describe.each(WAYS)('$name', (way) => {
  const moments = sidesOf(way)
    .map((side) => ({ side, hold: 'moving' }))
    .concat(way.to === 'file' ? [] : [{ side: 'target', hold: 'verifying' }]);
  const breaks = moments.flatMap((moment) => Object.keys(BREAKS).map((how) => ({ ...moment, how })));

  test.each(inModes(way, breaks))(
    "names the $side's connection when it is $how while $hold ($mode)",
    async ({ side, hold, how, mode }) => {
      const scene = await open(way, mode);
      const { ended } = await scene.start({ hold });
      await BREAKS[how](scene, side);
      const result = await ended;
      expect(result).toMatchObject(failed('connection-lost'));
      expect(result.error.message.en).toContain(scene.ends[side].name);
      await scene.expectClean('old');
    },
  );

  const silences = sidesOf(way).map((side) => ({ side }));
  test.each(inModes(way, silences))(
    'ends by a time-out that names the $side when that falls silent ($mode)',
    async ({ side, mode }) => {
      const scene = await open(way, mode);
      const silenced = scene.proxies[side].loseRequest(
        side === 'source'
          ? /^Q....(COPY \(|INSERT INTO pg_temp.plumline_out SELECT (?!n ))/s
          : /txid_current/,
      );
      const { ended } = await scene.start({ stallSeconds: 2 });
      await silenced;
      const result = await ended;
      expect(result).toMatchObject(failed('stalled'));
      expect(result.error.message.en).toContain(side);
      await scene.expectClean('old');
    },
  );

  if (way.to === 'file') return;
  const modes = way.modes.filter((mode) => mode !== 'create');
  test.each(inModes({ modes }, [{}]))(
    "gives up on a target that someone else has locked, and leaves the lock's queue ($mode)",
    async ({ mode }) => {
      const scene = await open(way, mode);
      const other = await connectTo(scene.ends.target.url);
      onTestFinished(() => other.end());
      await other.query(`BEGIN; LOCK TABLE ${scene.target.table} IN EXCLUSIVE MODE`);
      const result = await (await scene.start({ stallSeconds: 2 })).ended;
      expect(result).toMatchObject(failed('stalled'));
      expect(result.error.message.en).toContain('target');
      await scene.expectNoSessions();
      await other.query('ROLLBACK');
      await scene.expectClean('old');
    },
  );
});

test('a stall is shown, with the side that is waited for, before it ends the run', async () => {
  const scene = await open(WAYS[0], 'append');
  const { events, cancel, ended } = await scene.start({ hold: 'moving' });
  await expect.poll(() => events.at(-1).progress?.stalled?.waitingFor, { timeout: 30_000 }).toBe('source');
  cancel();
  await ended;
});
