import { describe, expect, it, onTestFinished } from 'vitest';
import { listeningAddresses, onListeningChange } from '../../core/gpfdist/listeners';
import { blocksOf, freePort, isListening, localEndpoint, occupyPort } from '../support/endpoint';
import { readLoad } from '../support/segment-client';

async function busyPort() {
  const { port, free } = await occupyPort();
  onTestFinished(async () => void (await free()));
  return port;
}

describe('the gpfdist listener', () => {
  it('serves all transfers on one port, and listens only while one of them holds it', async () => {
    const seen: number[] = [];
    onTestFinished(onListeningChange(() => seen.push(listeningAddresses().length)));
    const [first, second] = await Promise.all([localEndpoint(), localEndpoint()]);
    const { port } = first.address;
    expect(second.address.port).toBe(port);

    await first.close();
    await first.close();
    expect((await readLoad(second.serveLoad(blocksOf('1\n')).url)).text).toBe('1\n');
    await second.close();

    expect(await isListening(port)).toBe(false);
    expect(seen).toEqual([1, 1, 1, 0]);
  });

  it.runIf(process.platform === 'linux')(
    'binds an address only for as long as a transfer needs it',
    async () => {
      const { port } = (await localEndpoint()).address;
      expect(await isListening(port, '127.0.0.2')).toBe(false);
      const other = await localEndpoint({ host: { mode: 'address', address: '127.0.0.2' } });
      expect(await isListening(port, '127.0.0.2')).toBe(true);
      await other.close();
      expect([await isListening(port), await isListening(port, '127.0.0.2')]).toEqual([true, false]);
    },
  );

  it('skips busy ports, and lets two transfers share the only allowed one', async () => {
    const [busy, free] = [await busyPort(), await freePort()];
    expect((await localEndpoint({ ports: `${busy},${free}` })).address.port).toBe(free);
    expect((await localEndpoint({ ports: `${free}` })).address.port).toBe(free);
  });

  it('does not lend its port to a transfer whose list excludes it', async () => {
    await localEndpoint();
    const free = await freePort();
    expect((await localEndpoint({ ports: `${free}` })).address.port).toBe(free);
  });

  it('says so when every allowed port is busy', async () => {
    const busy = await busyPort();
    await expect(localEndpoint({ ports: `${busy}` })).rejects.toMatchObject({
      code: 'gpfdist-ports-busy',
      message: expect.stringContaining(`${busy}`),
    });
    expect(listeningAddresses()).toEqual([]);
  });
});
