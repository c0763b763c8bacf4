import { describe, expect, test } from 'vitest';
import { inModes, stagesOf, useScenes, WAYS } from './ways';

const open = useScenes();

describe.each(WAYS)('a cancel of $name', (way) => {
  const at = (stages) =>
    inModes(
      way,
      stages.map((hold) => ({ hold })),
    );

  test.each(at(stagesOf(way).filter((stage) => stage !== 'committing')))(
    'while $hold leaves the old rows ($mode)',
    async ({ hold, mode }) => {
      const scene = await open(way, mode);
      const { cancel, ended } = await scene.start({ hold });
      cancel();
      expect(await ended).toMatchObject({ status: 'cancelled', target: 'untouched', rowsWritten: 0 });
      // Outside a transaction, a session holds nothing, and is left for the server to notice.
      if (hold === 'planning') scene.proxies.source.cut();
      await scene.expectClean('old');
    },
  );

  test.each(at(stagesOf(way).filter((stage) => ['moving', 'verifying'].includes(stage))))(
    'while $hold, with its connections black-holed, ends the statements over new ones ($mode)',
    async ({ hold, mode }) => {
      const scene = await open(way, mode);
      const { cancel, ended } = await scene.start({ hold });
      const silenced = hold === 'moving' ? Object.values(scene.proxies) : [scene.proxies.target];
      for (const proxy of silenced) proxy.blackHole();
      cancel();
      expect(await ended).toMatchObject({ status: 'cancelled', target: 'untouched' });
      await scene.expectClean('old');
    },
  );

  test.each(at(['moving']))('ends though no packet reaches any server ($mode)', async ({ hold, mode }) => {
    const scene = await open(way, mode);
    const { cancel, ended } = await scene.start({ hold });
    for (const proxy of Object.values(scene.proxies)) {
      proxy.blackHole();
      proxy.admitNoOne();
    }
    cancel();
    expect(await ended).toMatchObject({ status: 'cancelled', target: 'untouched' });
    await scene.expectRecovery();
  });
});
