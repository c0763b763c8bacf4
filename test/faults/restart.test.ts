import { afterAll, describe, expect, test } from 'vitest';
import { startPostgres } from '../support/postgres-server';
import { useDatabase } from '../support/databases';
import { inModes, useScenes, WAYS } from './ways';

let server;
afterAll(() => server?.stop());
const open = useScenes();
const steady = useDatabase();
const restarted = useDatabase(async () => (server = await startPostgres()).url);
const [byCopy] = WAYS;

async function restart(how) {
  await server.restart(how);
  await restarted.reconnect();
}

describe.each(['fast', 'immediate'])('a server that has a restart of the kind "%s"', (how) => {
  const moments = [
    { side: 'source', hold: 'moving' },
    { side: 'target', hold: 'moving' },
    { side: 'target', hold: 'verifying' },
  ];
  test.each(inModes(byCopy, moments))(
    'as the $side, while $hold, fails the run and keeps the old rows ($mode)',
    async ({ side, hold, mode }) => {
      const scene = await open(byCopy, mode, { source: steady, target: steady, [side]: restarted });
      const { ended } = await scene.start({ hold });
      await restart(how);
      expect(await ended).toMatchObject({ target: 'untouched', error: { code: 'connection-lost' } });
      await scene.expectClean('old');
      await scene.expectRecovery();
    },
  );

  test('just after a COMMIT whose reply was lost never has it called a rollback', async () => {
    const scene = await open(byCopy, 'append', { source: steady, target: restarted });
    const { ended } = await scene.start({ hold: 'committed' });
    await restart(how);
    scene.proxies.target.cut();
    // A crash may give a transaction's number to another, so what the server says of it proves nothing.
    expect((await ended).target).toBe(how === 'fast' ? 'written' : 'unknown');
    expect(await scene.state()).toBe('new');
  });
});
