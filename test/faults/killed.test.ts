import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cliJson, startCli, testFolder } from '../support/cli';
import { inModes, stagesOf, useScenes, WAYS } from './ways';

const open = useScenes();

describe.each(WAYS)('a process killed in $name', (way) => {
  const stages = [...stagesOf(way).slice(2), ...(way.to === 'file' ? [] : ['committed'])];
  const early = way === WAYS[0] ? stagesOf(way).slice(0, 2) : [];
  const cases = [...early, ...stages].map((hold) => ({ hold }));

  test.each(inModes(way, cases))(
    'when $hold leaves the old or the new rows, and the next run tidies up ($mode)',
    async ({ hold, mode }) => {
      const scene = await open(way, mode);
      const cwd = testFolder();
      const options = { cwd, env: { PLUMLINE_HOME: join(scene.folder, 'home') } };
      const commandFor = (spec) => {
        writeFileSync(join(cwd, 'run.plumline.yaml'), JSON.stringify({ version: 1, ...spec }));
        return ['run', 'run.plumline.yaml'];
      };
      const reached = scene.reaching[hold]();
      const { child, ended } = startCli(commandFor(scene.specWith({ hold })), options);
      await Promise.race([reached, ended.then(({ stderr }) => Promise.reject(new Error(stderr)))]);
      child.kill('SIGKILL');
      await ended;
      for (const proxy of Object.values(scene.proxies)) proxy.heal();

      await scene.expectNoSessions();
      expect(await scene.state()).toBe(hold === 'committed' ? 'new' : 'old');
      await scene.expectRecovery((spec) => cliJson(commandFor(spec), options));
    },
  );
});
