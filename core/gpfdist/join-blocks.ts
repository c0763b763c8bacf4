import { BLOCK_BYTES, type Block } from '../rows/block';

/** A write of less costs more than its bytes do. */
const BYTES_FOR_EACH_SEGMENT = 16 << 10;
const MOST_BYTES = 4 << 20;

/** Joins blocks until each segment's part is worth a write. A short block is a sign of a slow source, and waits for none. */
export function joinedFor(segments: number, blocks: AsyncIterable<Block>): AsyncIterable<Block> {
  const enough = Math.min(segments * BYTES_FOR_EACH_SEGMENT, MOST_BYTES);
  return enough > BLOCK_BYTES ? joined(blocks, enough) : blocks;
}

async function* joined(blocks: AsyncIterable<Block>, enough: number): AsyncGenerator<Block> {
  let parts: Buffer[] = [];
  let [rows, bytes] = [0, 0];
  for await (const block of blocks) {
    parts.push(block.data);
    rows += block.rows;
    bytes += block.data.length;
    if (bytes < enough && block.data.length >= BLOCK_BYTES / 2) continue;
    yield { data: Buffer.concat(parts), rows };
    [parts, rows, bytes] = [[], 0, 0];
  }
  if (rows > 0) yield { data: Buffer.concat(parts), rows };
}
