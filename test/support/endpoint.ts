import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';
import { openEndpoint } from '../../core/gpfdist/open-endpoint';
import { countRows } from '../../core/rows/block';

/** An endpoint on loopback, closed when the test ends. */
export async function localEndpoint(settings = {}) {
  const endpoint = await openEndpoint({ settings, localAddress: '127.0.0.1', segmentHosts: ['localhost'] });
  onTestFinished(() => endpoint.close());
  return endpoint;
}

export function blockOf(text: string) {
  const data = Buffer.from(text);
  return { data, rows: countRows(data) };
}

export async function* blocksOf(...texts: string[]) {
  yield* texts.map(blockOf);
}

export function numberedRows(from: number, count: number) {
  return Array.from({ length: count }, (_, index) => `${from + index}\t${'x'.repeat(90)}\n`).join('');
}

/** Megabyte blocks without end, and how many were taken. */
export function endlessSource() {
  const block = blockOf(`${'x'.repeat(1023)}\n`.repeat(1024));
  const source = { taken: 0, released: false, blocks: blocks() };
  async function* blocks() {
    try {
      for (;;) {
        source.taken++;
        yield block;
      }
    } finally {
      source.released = true;
    }
  }
  return source;
}

export async function textOf(blocks: AsyncIterable<{ data: Buffer }>) {
  let text = '';
  for await (const { data } of blocks) text += data;
  return text;
}

/** The value at which a growing count comes to rest. */
export async function settled(count: () => number) {
  for (let last = 0; ; last = count()) {
    await new Promise((resolve) => setTimeout(resolve, 200));
    if (last > 0 && count() === last) return last;
  }
}

/** Sends bytes as they are, and returns all that comes back before the server closes. */
export async function exchange(port: number, bytes: string | Buffer, thenEnd = false) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  const chunks: Buffer[] = [];
  socket.on('data', (chunk) => chunks.push(chunk));
  socket[thenEnd ? 'end' : 'write'](Buffer.from(bytes as string, 'latin1'));
  await new Promise((resolve) => socket.on('close', resolve));
  return Buffer.concat(chunks).toString('latin1');
}

export async function isListening(port: number, host = '127.0.0.1') {
  const socket = connect(port, host);
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

export async function occupyPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { port: (server.address() as AddressInfo).port, free: () => once(server.close(), 'close') };
}

export async function freePort() {
  const { port, free } = await occupyPort();
  await free();
  return port;
}
