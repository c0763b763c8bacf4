import { afterEach, describe, expect, it, vi } from 'vitest';
import { createSplitter } from '../../core/databases/greenplum/placement/splitter';
import { blockOf, blocksOf, endlessSource, localEndpoint, numberedRows, settled } from '../support/endpoint';
import { get, readBody } from '../support/segment-client';

const dealt = async (blocks, segments: number) =>
  (await localEndpoint()).serveBySegment(blocks, segments, createSplitter([], segments));

afterEach(() => vi.useRealTimers());

describe('rows served by segment', () => {
  it('reach their own segment, whenever it calls', async () => {
    const channel = await dealt(blocksOf('1\n2\n3\n4\n', '5\n'), 3);
    const bodies: string[] = [];
    for (const segment of [2, 0, 1, 3]) bodies[segment] = await readBody(`${channel.url}/${segment}`);
    expect(bodies).toEqual(['1\n4\n', '2\n5\n', '3\n', '']);
    expect(channel.segments().map(({ rows, state }) => `${rows} ${state}`)).toEqual([
      '2 done',
      '2 done',
      '1 done',
    ]);
  });

  it('come whole and in order to each of many segments, whatever the sizes of the blocks', async () => {
    const segments = 200;
    let next = 0;
    const texts = [10_000, 10_000, 3, 10_000, 10_000, 10_000, 10_000, 10_000].map((count) =>
      numberedRows((next += count) - count, count),
    );
    const channel = await dealt(blocksOf(...texts), segments);
    const expected = Array.from({ length: segments }, () => '');
    for (let row = 0; row < next; row++) expected[row % segments] += numberedRows(row, 1);
    const bodies = await Promise.all(expected.map((_, segment) => readBody(`${channel.url}/${segment}`)));
    expect(bodies).toEqual(expected);
    expect(channel.segments().reduce((sum, { rows }) => sum + rows, 0)).toBe(next);
  });

  it('are given only once', async () => {
    const channel = await dealt(blocksOf('1\n'), 1);
    await readBody(`${channel.url}/0`);
    await expect(readBody(`${channel.url}/0`)).rejects.toThrow(/^409/);
  });

  it('end in a broken body or an error status when the source fails', async () => {
    const cause = new Error('the disk is gone');
    async function* failing() {
      yield blockOf('1\n2\n');
      throw cause;
    }
    const channel = await dealt(failing(), 2);
    await expect(readBody(`${channel.url}/0`)).rejects.toMatchObject({ code: 'ECONNRESET' });
    await expect(readBody(`${channel.url}/1`)).rejects.toThrow('500 the disk is gone');
    expect(channel.failure()).toBe(cause);
  });

  it('wait in bounded memory for a segment that has not called, name it, and go on when it does', async () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    const source = endlessSource();
    const channel = await dealt(source.blocks, 2);
    const drain = async (id: number) => (await get(`${channel.url}/${id}`)).resume().on('error', () => {});
    await drain(0);

    expect(await settled(() => source.taken)).toBeLessThan(35);
    vi.advanceTimersByTime(10_000);
    expect(channel.segments()[1]).toEqual({ id: 1, rows: 0, bytes: 0, state: 'stalled' });

    await drain(1);
    await expect.poll(() => source.taken, { timeout: 30_000 }).toBeGreaterThan(60);
  });

  it('keep flowing to the others when a stuck segment hangs up', async () => {
    const source = endlessSource();
    const channel = await dealt(source.blocks, 2);
    (await get(`${channel.url}/0`)).resume().on('error', () => {});
    const stuck = await get(`${channel.url}/1`);
    const taken = await settled(() => source.taken);

    stuck.destroy();

    await expect.poll(() => source.taken, { timeout: 30_000 }).toBeGreaterThan(taken + 40);
    expect(channel.segments()[1].state).toBe('failed');
    channel.close();
    await expect.poll(() => source.released).toBe(true);
  });
});
