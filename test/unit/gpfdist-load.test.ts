import { afterEach, describe, expect, it, vi } from 'vitest';
import { blockOf, blocksOf, endlessSource, localEndpoint, numberedRows, settled } from '../support/endpoint';
import { dataFrames, get, readLoad } from '../support/segment-client';

const ids = (count: number) => Array.from({ length: count }, (_, id) => id);
const readAll = (url: string, segments: number) =>
  Promise.all(ids(segments).map((segment) => readLoad(url, { segment, segments })));

afterEach(() => vi.useRealTimers());

describe('a gpfdist load', () => {
  it.each([3, 256])(
    'gives each row to exactly one of %i segments, under its own line number',
    async (count) => {
      const texts = ids(8).map((block) => numberedRows(1 + block * 10_000, 10_000));
      const channel = (await localEndpoint()).serveLoad(blocksOf(...texts));

      const read = await readAll(channel.url, count);

      const pieces = read.flatMap((each) => each.pieces).sort((a, b) => a.line! - b.line!);
      expect(pieces.map(({ text }) => text).join('') === texts.join('')).toBe(true);
      expect(pieces.map(({ line }) => line)).toEqual(pieces.map(({ text }) => parseInt(text)));
      expect(channel.segments()).toEqual(
        read.map(({ text }, id) => ({
          id,
          rows: text.split('\n').length - 1,
          bytes: text.length,
          state: 'done',
        })),
      );
    },
  );

  it('gives every segment work even when there is a single block', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const channel = (await localEndpoint()).serveLoad(blocksOf(numberedRows(1, 10_000)));
    await readAll(channel.url, 3);
    expect(Math.min(...channel.segments().map(({ rows }) => rows))).toBeGreaterThan(2000);
  });

  it('does not wait for segments that never call, and gives a late one an empty end', async () => {
    const channel = (await localEndpoint()).serveLoad(blocksOf('1\n', '', '2\n'));
    expect((await readLoad(channel.url, { segment: 2, segments: 3 })).text).toBe('1\n2\n');
    expect((await readLoad(channel.url, { segment: 0, segments: 3 })).text).toBe('');
    expect(channel.failure()).toBeUndefined();
  });

  it('keeps a row of many megabytes whole', async () => {
    const row = `${'я'.repeat(6_000_000)}\n`;
    const channel = (await localEndpoint()).serveLoad(blocksOf(`${row}2\n`));
    const pieces = (await readAll(channel.url, 3)).flatMap((each) => each.pieces);
    expect(pieces.map(({ text }) => text.length).sort((a, b) => a - b)).toEqual([2, row.length]);
  });

  it.each([
    ['another scan', { scan: '1', segment: 1 }],
    ['the same segment again', {}],
  ])('refuses %s, since the rows are gone', async (_, second) => {
    const channel = (await localEndpoint()).serveLoad(blocksOf('1\n'));
    await readLoad(channel.url);
    await expect(readLoad(channel.url, second)).rejects.toThrow(/^409 .*second pass/);
    expect(channel.failure()).toMatchObject({ code: 'gpfdist-second-scan' });
  });

  it('tells present and late segments that the source failed', async () => {
    const cause = new Error('the disk is gone\r\n');
    async function* failing() {
      yield blockOf('1\n');
      throw cause;
    }
    const channel = (await localEndpoint()).serveLoad(failing());
    await expect(readLoad(channel.url)).rejects.toThrow('gpfdist error - the disk is gone');
    await expect(readLoad(channel.url, { segment: 1 })).rejects.toThrow('gpfdist error - the disk is gone');
    expect(channel.failure()).toBe(cause);
    expect(channel.segments().map(({ state }) => state)).toEqual(['failed', 'failed']);
  });

  it('holds a bounded amount for 256 segments that do not read, and shows them stalled', async () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    const source = endlessSource();
    const channel = (await localEndpoint()).serveLoad(source.blocks);
    const replies = ids(256).map((segment) => get(channel.url, { segment, segments: 256 }));
    for (const reply of replies) reply.then((body) => body.on('error', () => {})).catch(() => {});

    const taken = await settled(() => source.taken);

    const sent = channel.segments().reduce((sum, { bytes }) => sum + bytes, 0);
    expect(taken - sent / 2 ** 20).toBeLessThan(40);
    expect(channel.segments().map(({ state }) => state)).not.toContain('stalled');
    vi.advanceTimersByTime(10_000);
    expect(channel.segments().map(({ state }) => state)).toContain('stalled');
  });

  it('goes on with the others while one segment is stuck or gone', async () => {
    const channel = (await localEndpoint()).serveLoad(endlessSource().blocks);
    const [stuck, gone, healthy] = await Promise.all(
      ids(3).map((segment) => get(channel.url, { segment, segments: 3 })),
    );
    stuck.on('error', () => {});
    gone.destroy();

    let bytes = 0;
    for await (const chunk of healthy) if ((bytes += chunk.length) > 100e6) break;

    expect(bytes).toBeGreaterThan(100e6);
    expect(channel.segments()[1].state).toBe('failed');
    expect(channel.failure()).toBeUndefined();
  });

  it('fails its readers and releases the source when it is closed', async () => {
    const source = endlessSource();
    const channel = (await localEndpoint()).serveLoad(source.blocks);
    const frames = dataFrames(await get(channel.url));
    await frames.next();

    channel.close();

    await expect(async () => {
      while (!(await frames.next()).done);
    }).rejects.toThrow();
    await expect.poll(() => source.released).toBe(true);
  });
});
