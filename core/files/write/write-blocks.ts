import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { BLOCK_BYTES, type Block, type BlockFormat } from '../../rows/block';
import type { StreamContext } from '../../rows/stream';
import { inWorker } from '../../workers/in-worker';
import type { FileWritePlan } from '../file';
import { isGzipName } from '../file-name';
import type { WriteJob } from '../format';
import { removeTemp, tempPath } from '../temp-files';
import type { Destination } from './destination';
import { writeGzipped } from './gzip-output';
import { loadWriter, writeTask, type WriteArgs, type Written } from './write-task';

/** So few bytes take less time to write than a thread takes to start. */
const FEW_BYTES = 64 << 10;

async function* inBestThread(args: WriteArgs, blocks: AsyncIterable<Block>, context: StreamContext) {
  const rest = blocks[Symbol.asyncIterator]();
  const first: Block[] = [];
  let bytes = 0;
  while (bytes <= FEW_BYTES) {
    const next = await rest.next();
    if (next.done) break;
    first.push(next.value);
    bytes += next.value.data.length;
  }
  async function* all() {
    yield* first.splice(0);
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  const task = bytes <= FEW_BYTES ? writeTask : inWorker<WriteArgs, Block, Written>('write-file');
  yield* task(args, all(), context);
}

async function* passedThrough(args: WriteArgs, blocks: AsyncIterable<Block>, context: StreamContext) {
  const noRows = (async function* () {})();
  yield* writeTask(args, noRows, context);
  let rows = 0;
  for await (const block of blocks) {
    rows += block.rows;
    yield { data: block.data };
  }
  yield { rows };
}

/** Writes the blocks in the plan's format. Resolves to the writer's count of the rows. */
export async function writeBlocks(
  blocks: AsyncIterable<Block>,
  blockFormat: BlockFormat,
  plan: FileWritePlan,
  destination: Destination,
  context: StreamContext,
): Promise<number> {
  const { path: name, format, columns, options, continues } = plan;
  const job: WriteJob = { name, columns, options, appending: continues !== undefined };
  const gzip = isGzipName(name);
  const fillsFile = (await loadWriter(format, name)).kind === 'path';
  const detour = fillsFile && (gzip || !destination.path) ? await tempPath(`output.${format}`) : undefined;
  let rows = 0;

  async function* chunks(): AsyncGenerator<Buffer> {
    if (continues?.missingLineEnd) yield Buffer.from(continues.missingLineEnd, 'hex');
    if (detour) await writeFile(detour, '');
    const args = { format, job, path: detour ?? destination.path ?? '' };
    for await (const item of (blockFormat === 'csv' ? passedThrough : inBestThread)(args, blocks, context)) {
      context.signal.throwIfAborted();
      if ('rows' in item) rows = item.rows;
      else yield item.data;
    }
    if (detour) yield* createReadStream(detour, { highWaterMark: BLOCK_BYTES }) as AsyncIterable<Buffer>;
  }

  try {
    if (gzip) await writeGzipped(chunks(), (data) => destination.write(data));
    else for await (const data of chunks()) await destination.write(data);
    return rows;
  } finally {
    if (detour) await removeTemp(detour);
  }
}
