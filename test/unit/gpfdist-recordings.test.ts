import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { blocksOf, exchange, localEndpoint, textOf } from '../support/endpoint';
import { dataFrames } from '../support/segment-client';

function recording(name: string) {
  return JSON.parse(readFileSync(new URL(`../data/recordings/${name}.json`, import.meta.url), 'utf8'));
}

const bodyOf = (message: string) => Buffer.from(message.slice(message.indexOf('\r\n\r\n') + 4), 'latin1');
const statusOf = (response: string) => response.split(' ')[1];

/** The real gpfdist closes after each reply; ours is asked to. */
async function replay(connections, channel) {
  const { port, pathname } = new URL(channel.url);
  const responses: string[] = [];
  for (const { request } of connections) {
    const aimed = request.replace(/ \S+ HTTP\/1.1\r\n/, ` ${pathname} HTTP/1.1\r\nConnection: close\r\n`);
    responses.push(await exchange(Number(port), aimed));
  }
  return responses;
}

async function framesOf(responses: string[]) {
  const frames: unknown[] = [];
  for (const response of responses)
    for await (const frame of dataFrames([bodyOf(response)])) frames.push(frame);
  return frames;
}

describe('against the recorded traffic of real segments', () => {
  it("a load is answered with the frames of Greenplum's own gpfdist", async () => {
    const { connections } = recording('load');
    const channel = (await localEndpoint()).serveLoad(blocksOf('1\tone\n2\t\\N\n3\tтри\\ntwo lines\n'));

    const responses = await replay(connections, channel);

    expect(await framesOf(responses)).toEqual(await framesOf(connections.map(({ response }) => response)));
    for (const response of responses) expect(response).toMatch(/^HTTP\/1.1 200 .*\r\nX-GP-PROTO: 1\r\n/s);
  });

  it('an unknown path is answered with the same status', async () => {
    const { port } = (await localEndpoint()).address;
    for (const { request, response } of recording('load-missing').connections) {
      expect(statusOf(await exchange(port, request))).toBe(statusOf(response));
    }
  });

  it.each(['unload', 'unload-one-row', 'unload-no-rows'])(
    '%s gives the rows that the server counted',
    async (name) => {
      const { connections, result } = recording(name);
      const channel = (await localEndpoint()).receiveUnload('text');

      const responses = await replay(connections, channel);

      expect(responses.map(statusOf)).toEqual(connections.map(({ response }) => statusOf(response)));
      expect(channel.segments().filter(({ state }) => state !== 'done')).toEqual([]);
      expect(channel.segments().reduce((sum, { rows }) => sum + rows, 0)).toBe(result.rowCount);
      channel.finish();
      expect(await textOf(channel.blocks)).toBe(connections.map(({ request }) => bodyOf(request)).join(''));
    },
  );

  it('an unload whose query failed is never taken for complete', async () => {
    const channel = (await localEndpoint()).receiveUnload('text');
    await replay(recording('unload-query-fails').connections, channel);
    expect(channel.segments().map(({ state }) => state)).toContain('active');
    channel.close();
    await expect(textOf(channel.blocks)).rejects.toMatchObject({ code: 'gpfdist-closed' });
  });
});
