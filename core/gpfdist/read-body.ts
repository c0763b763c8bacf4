import type { Call } from './call';

/** After this long without a byte the connection is dropped; a live segment then sends the block again. */
const SILENCE_MS = 60_000;

/** Calls `read` exactly once: with the whole body, or with nothing if it broke off. */
export function readBody({ request, response }: Call, read: (body: Buffer | undefined) => void): void {
  if (request.destroyed) return queueMicrotask(() => read(undefined));
  const chunks: Buffer[] = [];
  const silence = setTimeout(() => request.destroy(), SILENCE_MS).unref();
  const settle = (body?: Buffer) => {
    clearTimeout(silence);
    request.off('close', settle);
    read(body);
  };
  request.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    silence.refresh();
  });
  request.on('end', () => settle(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks.splice(0))));
  request.on('close', settle);
  if (request.headers.expect) response.writeContinue();
}
