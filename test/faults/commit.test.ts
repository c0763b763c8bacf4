import { describe, expect, test } from 'vitest';
import { codesOf } from '../support/run';
import { inModes, useScenes, WAYS } from './ways';

const open = useScenes();

describe.each(WAYS.filter(({ to }) => to !== 'file'))('the COMMIT of $name', (way) => {
  test.each(inModes(way, [{}]))(
    'is found to have happened when its reply is lost ($mode)',
    async ({ mode }) => {
      const scene = await open(way, mode);
      const { ended } = await scene.start({ hold: 'committed' });
      scene.proxies.target.cut();
      const result = await ended;
      expect(result).toMatchObject({ status: 'done', target: 'written' });
      expect(codesOf(result)).toContain('commit-settled');
      await scene.expectClean('new');
    },
  );

  test.each(inModes(way, [{}]))(
    'is found not to have happened when it is lost itself ($mode)',
    async ({ mode }) => {
      const scene = await open(way, mode);
      const { ended } = await scene.start({ hold: 'committing' });
      scene.proxies.target.cut();
      expect(await ended).toMatchObject({ status: 'failed', target: 'untouched' });
      await scene.expectClean('old');
    },
  );

  test.each(inModes(way, [{ hold: 'committing' }, { hold: 'committed' }]))(
    'is called unknown when it is cancelled as $hold and the server is out of reach; the next run settles it ($mode)',
    async ({ hold, mode }) => {
      const scene = await open(way, mode);
      const { ended, cancel } = await scene.start({ hold });
      scene.proxies.target.admitNoOne();
      cancel();
      expect(await ended).toMatchObject({ target: 'unknown', error: { code: 'commit-unknown' } });
      await scene.expectRecovery();
    },
  );
});
