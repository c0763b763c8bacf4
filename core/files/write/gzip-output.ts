import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { BLOCK_BYTES } from '../../rows/block';
import type { WriteBytes } from '../format';

/** A file is only a little larger than at the default level, and is written twice as fast. */
const LEVEL = 3;

export async function writeGzipped(chunks: AsyncIterable<Buffer>, out: WriteBytes): Promise<void> {
  await pipeline(chunks, createGzip({ level: LEVEL, chunkSize: BLOCK_BYTES / 4 }), async (packed) => {
    for await (const data of packed) await out(data as Buffer);
  });
}
