import type { MessagePort, Worker } from 'node:worker_threads';
import type { Notice } from '../errors/notice';
import { codeOf, messageOf, PlumlineError } from '../errors/plumline-error';
import type { BadRow, StreamContext } from '../rows/stream';

/**
 * Work that can run in a worker thread or in place. Arguments and items are plain data; an item's `data`, if
 * it has one, is a Buffer that its sender gives up.
 */
export type Task<Args, In, Out> = (
  args: Args,
  input: AsyncIterable<In>,
  context: StreamContext,
) => AsyncIterable<Out>;

interface SentError {
  readonly notice?: Notice;
  readonly message: string;
  readonly code?: string;
}

export type Message =
  | { readonly kind: 'item'; readonly item: unknown }
  /** The other side has taken an item, so one more may be sent. */
  | { readonly kind: 'taken' }
  | { readonly kind: 'end' }
  | { readonly kind: 'abort' }
  | { readonly kind: 'failed'; readonly error: SentError }
  | { readonly kind: 'reject'; readonly row: BadRow }
  | { readonly kind: 'warn'; readonly warning: Notice };

export function packError(error: unknown): SentError {
  const notice = error instanceof PlumlineError ? error.notice : undefined;
  return { notice, message: messageOf(error), code: codeOf(error) };
}

export function unpackError({ notice, message, code }: SentError): Error {
  return notice ? new PlumlineError(notice) : Object.assign(new Error(message), { code });
}

const unshared = new WeakSet<ArrayBufferLike>();

/** A buffer of which only one part will ever be sent, so that this part can be moved and not copied. */
export function movableBuffer(bytes: number): Buffer {
  const buffer = Buffer.allocUnsafeSlow(bytes);
  unshared.add(buffer.buffer);
  return buffer;
}

function hasData(item: unknown): item is { data: Uint8Array } {
  return typeof item === 'object' && item !== null && 'data' in item && item.data instanceof Uint8Array;
}

export function postItem(port: MessagePort | Worker, item: unknown): void {
  if (!hasData(item)) return port.postMessage({ kind: 'item', item });
  // Moving memory empties every view of it, so a slice of something larger has to be copied.
  const { buffer, byteLength } = item.data;
  const movable = byteLength > 0 && (unshared.has(buffer) || byteLength === buffer.byteLength);
  const data = movable ? item.data : new Uint8Array(item.data);
  port.postMessage({ kind: 'item', item: { ...item, data } }, [data.buffer as ArrayBuffer]);
}

/** A Buffer arrives as a bare Uint8Array. */
export function receivedItem(item: unknown): unknown {
  if (!hasData(item)) return item;
  const { buffer, byteOffset, byteLength } = item.data;
  return { ...item, data: Buffer.from(buffer, byteOffset, byteLength) };
}
