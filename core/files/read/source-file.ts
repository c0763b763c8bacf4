import { open, stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { constants, createGunzip } from 'node:zlib';
import { BLOCK_BYTES } from '../../rows/block';
import { ABSENT, currentStamp, stampOf } from '../file-stamp';
import { fileChanged, readFailure } from './problems';

/** A regular file as it was when first seen. */
export interface SourceFile {
  /** What messages call it. */
  readonly name: string;
  readonly path: string;
  readonly size: number;
  readonly stamp: string;
  readonly gzip: boolean;
  /** It holds only the beginning of a pipe. */
  readonly partial: boolean;
}

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export async function sourceFile(path: string, name = path, partial = false): Promise<SourceFile> {
  const stats = await stat(path, { bigint: true });
  const file = { name, path, size: Number(stats.size), stamp: stampOf(stats), gzip: false, partial };
  for await (const head of storedBytes(file, { start: 0, end: Math.min(file.size, 2) }))
    return { ...file, gzip: head.toString('hex') === '1f8b' };
  return file;
}

export async function checkUnchanged({ name, path, stamp }: SourceFile): Promise<void> {
  const now = await currentStamp(path);
  if (now !== stamp) throw fileChanged(name, now === ABSENT);
}

/**
 * The next chunk is read while the caller works on the last. A `lent` chunk is valid only until the next is
 * asked for: fresh memory for each costs more than all the parsing.
 */
export async function* storedBytes(
  file: SourceFile,
  range?: ByteRange,
  lent = false,
): AsyncGenerator<Buffer> {
  const { start = 0, end = file.size } = range ?? {};
  const handle = await open(file.path).catch((error: unknown) =>
    Promise.reject(readFailure(error, file.name)),
  );
  const buffers: Buffer[] = [];
  let reads = 0;
  const readAt = (position: number) => {
    const size = Math.min(BLOCK_BYTES, end - position);
    const buffer = lent
      ? (buffers[reads++ % 2] ??= Buffer.allocUnsafeSlow(size))
      : Buffer.allocUnsafeSlow(size);
    const reading = handle.read(buffer, 0, size, position);
    reading.catch(() => undefined);
    return reading;
  };
  try {
    let position = start;
    for (let next = readAt(position); position < end;) {
      const { buffer, bytesRead } = await next;
      if (bytesRead === 0) throw fileChanged(file.name, false);
      position += bytesRead;
      next = readAt(position);
      yield buffer.subarray(0, bytesRead);
    }
  } catch (error) {
    throw readFailure(error, file.name);
  } finally {
    await handle.close();
  }
}

/** `partial` bytes may stop anywhere without that being damage. */
export async function* unpacked(
  stored: AsyncIterable<Buffer>,
  { name, gzip, partial }: SourceFile,
): AsyncGenerator<Buffer> {
  if (!gzip) return void (yield* stored);
  const finishFlush = partial ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
  const gunzip = createGunzip({ chunkSize: BLOCK_BYTES / 4, finishFlush });
  try {
    yield* pipeline(
      Readable.from(stored, { highWaterMark: 1 }),
      gunzip,
      () => undefined,
    ) as AsyncIterable<Buffer>;
  } catch (error) {
    throw readFailure(error, name);
  }
}

export const contentOf = (file: SourceFile, lent = false) =>
  unpacked(storedBytes(file, undefined, lent && !file.gzip), file);
