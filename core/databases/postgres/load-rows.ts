import { PlumlineError } from '../../errors/plumline-error';
import { BLOCK_BYTES, type Block } from '../../rows/block';
import { decodeRows } from '../../rows/copy-text';
import type { BadRow } from '../../rows/stream';
import { badRowOf, sift, type Refusal } from '../sift';
import type { Backend } from './backend';
import type { Loader } from './loaders';
import { RecentRows, type SentBlock } from './recent-rows';
import { refusalOf, type TableShape } from './refusal';

const BATCH_BYTES = 16 * BLOCK_BYTES;

export interface Loading {
  readonly backend: Backend;
  readonly shape: TableShape;
  /** The route's own loader. */
  readonly bulk: Loader;
  /** Takes rows in their order over the session itself, so that the bad ones among a few can be found. */
  readonly careful: Loader;
}

/** All rows in one statement. The first bad row fails it, and is named. */
export async function loadAtOnce(
  loading: Loading,
  blocks: AsyncIterable<Block>,
  retraceable: boolean,
): Promise<number> {
  const { backend, bulk, shape } = loading;
  const recent = new RecentRows();
  const fail = (row: BadRow) => {
    throw new PlumlineError(row.notice);
  };
  if (retraceable) await backend.run('SAVEPOINT plumline_load');
  try {
    const count = await bulk.load(recent.watch(blocks));
    if (retraceable) await backend.run('RELEASE plumline_load');
    return count;
  } catch (error) {
    const refusal = refusalOf(error, bulk.numberedAs, shape);
    if (!refusal) throw error;
    const row = refusal.row === undefined ? -1 : refusal.row + (bulk.numberedAfter?.() ?? 0);
    const sent = recent.holding(row);
    if (sent) fail(badRowOf(sent.block, row - sent.rowsBefore, sent.rowsBefore, refusal, shape.columns));
    if (!retraceable) throw error;
    await backend.run('ROLLBACK TO plumline_load');
    for (const suspect of recent.withData()) await siftBlock(loading, suspect, fail);
    throw error;
  }
}

/** A batch at a time. A batch that the server refuses is taken apart, and its bad rows go to `reject`. */
export async function loadSifting(
  loading: Loading,
  blocks: AsyncIterable<Block>,
  reject: (row: BadRow) => void,
): Promise<number> {
  let taken = 0;
  for await (const batch of batches(blocks, loading.bulk === loading.careful ? 1 : BATCH_BYTES)) {
    const outcome =
      loading.bulk === loading.careful
        ? undefined
        : await attempt(
            loading,
            loading.bulk,
            batch.map(({ block }) => block),
          );
    if (typeof outcome === 'number') taken += outcome;
    else for (const sent of batch) taken += await siftBlock(loading, sent, reject);
  }
  return taken;
}

async function* batches(blocks: AsyncIterable<Block>, batchBytes: number): AsyncGenerator<SentBlock[]> {
  let batch: SentBlock[] = [];
  let bytes = 0;
  let rowsBefore = 0;
  for await (const block of blocks) {
    batch.push({ block, rowsBefore });
    rowsBefore += block.rows;
    bytes += block.data.length;
    if (bytes < batchBytes) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) yield batch;
}

async function attempt(
  { backend, shape }: Loading,
  loader: Loader,
  blocks: readonly Block[],
): Promise<number | Refusal> {
  await backend.run('SAVEPOINT plumline_rows');
  try {
    const count = await loader.load(blocks);
    await backend.run('RELEASE plumline_rows');
    return count;
  } catch (error) {
    const refusal = refusalOf(error, loader.numberedAs, shape);
    if (!refusal) throw error;
    await backend.run('ROLLBACK TO plumline_rows', 'RELEASE plumline_rows');
    return refusal;
  }
}

function siftBlock(
  loading: Loading,
  { block, rowsBefore }: SentBlock,
  reject: (row: BadRow) => void,
): Promise<number> {
  const { careful, shape } = loading;
  return sift(
    block,
    async (rows) => {
      const outcome = await attempt(loading, careful, [rows]);
      const unnamed = typeof outcome !== 'number' && outcome.column === undefined && rows.rows === 1;
      return unnamed ? { ...outcome, column: quotedColumn(outcome, rows, shape) } : outcome;
    },
    (row, refusal) => reject(badRowOf(block, row, rowsBefore, refusal, shape.columns)),
  );
}

/** An INSERT's error names no column, but it quotes the value. */
function quotedColumn({ reason }: Refusal, { data }: Block, { columns }: TableShape): string | undefined {
  const [values = []] = decodeRows(data);
  const suspects = columns.filter(({ type }, index) => {
    const value = values[index] ?? undefined;
    if (value === undefined) return false;
    return type.kind === 'text'
      ? [...value].length > (type.length ?? Infinity)
      : reason.includes(`"${value}"`);
  });
  return suspects[0]?.name;
}
