import { once } from 'node:events';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { localEndpoint, settled, textOf } from '../support/endpoint';
import { DONE, openPost, post } from '../support/segment-client';

async function begun(format: 'text' | 'csv' = 'text') {
  const channel = (await localEndpoint()).receiveUnload(format);
  await post(channel.url, 1);
  return channel;
}

async function finished(channel) {
  channel.finish();
  return textOf(channel.blocks);
}

/** A POST that the server has begun to read. */
async function admitted(url: string, sequence: number, bytes: number) {
  const call = openPost(url, sequence, bytes, { headers: { Expect: '100-continue' } });
  await once(call.sent, 'continue');
  return call;
}

afterEach(() => vi.useRealTimers());

describe('a gpfdist unload', () => {
  it('acknowledges a repeated block without taking it again', async () => {
    const channel = await begun();
    for (const [sequence, body] of [
      [2, 'a\n'],
      [2, 'a\n'],
      [3, 'b\n'],
      [2, 'a\n'],
    ] as const) {
      expect((await post(channel.url, sequence, body)).statusCode).toBe(200);
    }
    await post(channel.url, 3, '', { headers: DONE });
    expect(channel.segments()).toEqual([{ id: 0, rows: 2, bytes: 4, state: 'done' }]);
    expect(await finished(channel)).toBe('a\nb\n');
  });

  it.each([
    ['a block is skipped', 4, 'c\n', {}],
    ['the last block is skipped', 3, '', DONE],
  ])('fails the segment and the reader when %s', async (_, sequence, body, headers) => {
    const channel = await begun();
    await post(channel.url, 2, 'a\n');

    const reply = await post(channel.url, sequence, body, { headers });

    expect([reply.statusCode, reply.statusMessage]).toEqual([
      500,
      expect.stringContaining('Block 3 of segment 0'),
    ]);
    await expect(finished(channel)).rejects.toMatchObject({ code: 'gpfdist-block-missing' });
    expect(channel.segments()[0].state).toBe('failed');
  });

  it('takes nothing of a body that broke off, and all of its repeat', async () => {
    const channel = await begun();
    const { sent } = await admitted(channel.url, 2, 4);
    sent.write('a\n', () => sent.destroy());
    await new Promise((resolve) => sent.on('close', resolve));
    await post(channel.url, 2, 'a\nb\n');
    expect(await finished(channel)).toBe('a\nb\n');
  });

  it('takes a block once when its repeat overtakes a first try that hangs', async () => {
    const channel = await begun();
    const first = await admitted(channel.url, 2, 4);
    first.sent.write('a\n');
    await post(channel.url, 2, 'a\nb\n');
    first.sent.end('b\n');
    await expect(first.reply).rejects.toThrow();
    expect(await finished(channel)).toBe('a\nb\n');
  });

  it('takes a row of many megabytes after "100 Continue"', async () => {
    const channel = await begun();
    const row = `${'x'.repeat(40e6)}\n`;
    const { sent, reply } = await admitted(channel.url, 2, row.length);
    sent.end(row);
    await reply;
    expect((await finished(channel)) === row).toBe(true);
  });

  it('counts a CSV row with a line break in it as one', async () => {
    const channel = await begun('csv');
    await post(channel.url, 2, '1,"two\nlines"\n2,x\n');
    expect(channel.segments()[0].rows).toBe(2);
  });

  it('refuses the rows of a second statement', async () => {
    const channel = await begun();
    expect((await post(channel.url, 2, 'a\n', { scan: '1' })).statusCode).toBe(409);
    expect(channel.failure()).toMatchObject({ code: 'gpfdist-second-scan' });
  });

  it('keeps 256 segments waiting while nobody takes the rows, and then loses none', async () => {
    const channel = (await localEndpoint()).receiveUnload('text');
    const block = Buffer.from(`${'x'.repeat(1023)}\n`.repeat(512));
    const writers = Array.from({ length: 256 }, async (_, segment) => {
      await post(channel.url, 1, '', { segment });
      await post(channel.url, 2, block, { segment });
    });

    const held = await settled(() => channel.segments().reduce((sum, { bytes }) => sum + bytes, 0));
    expect(held).toBeLessThan(34 * 2 ** 20);

    void Promise.all(writers).then(() => channel.finish());
    let rows = 0;
    for await (const taken of channel.blocks) rows += taken.rows;
    expect(rows).toBe(256 * 512);
  });

  it('shows a silent segment as stalled until it sends again', async () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    const channel = await begun();
    vi.advanceTimersByTime(10_000);
    expect(channel.segments()[0].state).toBe('stalled');
    await post(channel.url, 2, 'a\n');
    expect(channel.segments()[0].state).toBe('active');
  });

  it('never ends quietly when it is closed unfinished, and answers the open request with an error', async () => {
    const channel = await begun();
    await post(channel.url, 2, 'a\n');
    const open = await admitted(channel.url, 3, 2);
    channel.close();
    expect((await open.reply).statusCode).toBe(500);
    await expect(textOf(channel.blocks)).rejects.toMatchObject({ code: 'gpfdist-closed' });
  });

  it('still hands over what it had received when it is closed after finishing', async () => {
    const channel = await begun();
    await post(channel.url, 2, 'a\n');
    channel.finish();
    expect((await post(channel.url, 3, 'b\n')).statusCode).toBe(500);
    channel.close();
    expect(await textOf(channel.blocks)).toBe('a\n');
  });

  it('turns segments away once the reader has left', async () => {
    const channel = await begun();
    await post(channel.url, 2, 'a\n');
    for await (const block of channel.blocks) if (block.rows > 0) break;
    expect((await post(channel.url, 3, 'b\n')).statusCode).toBe(500);
  });
});
