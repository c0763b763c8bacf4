import type { Call } from './call';

/** After this long without a byte the connection is dropped; a live segment then sends the block again. */
const SILENCE_MS = 60_000;
/** Beyond this, memory is taken as the bytes really come, not on the caller's word. */
export const TRUSTED_BYTES = 4 << 20;

/** Calls `read` exactly once: with the whole body of `bytes`, or with nothing if it broke off. */
export function readBody({ request, response }: Call, bytes: number, read: (body?: Buffer) => void): void {
  if (request.destroyed) return queueMicrotask(read);
  let body = Buffer.allocUnsafeSlow(Math.min(bytes, TRUSTED_BYTES));
  let filled = 0;
  const silence = setTimeout(() => request.destroy(), SILENCE_MS).unref();
  const settle = () => {
    clearTimeout(silence);
    request.removeAllListeners('data').off('end', settle).off('close', settle);
    read(request.readableEnded && filled === bytes ? body : undefined);
  };
  request.on('data', (chunk: Buffer) => {
    if (filled + chunk.length > body.length) body = Buffer.concat([body], Math.min(bytes, 2 * body.length));
    body.set(chunk, filled);
    filled += chunk.length;
    silence.refresh();
  });
  request.on('end', settle).on('close', settle);
  if (request.headers.expect) response.writeContinue();
}
