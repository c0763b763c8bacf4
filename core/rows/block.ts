/** `text` is PostgreSQL's COPY text. `csv` is its COPY CSV, used only when a database writes a CSV file. */
export type BlockFormat = 'text' | 'csv';

/** Whole rows in UTF-8, each ended by a line feed. Whoever receives a block owns its bytes. */
export interface Block {
  readonly data: Buffer;
  readonly rows: number;
  readonly place?: BlockPlace;
}

/** Where a block's rows stand in their file. Rows follow line by line, except at the jumps. */
export interface BlockPlace {
  readonly file: string;
  readonly sheet?: string;
  readonly firstLine: number;
  /** Flat ascending pairs: the index of a row in the block, then its line. */
  readonly jumps?: readonly number[];
}

export const BLOCK_BYTES = 1 << 20;

const LINE_FEED = 0x0a;
const QUOTE = 0x22;

export function lineOfRow({ firstLine, jumps = [] }: BlockPlace, row: number): number {
  let line = firstLine + row;
  for (let i = 0; (jumps[i] ?? Infinity) <= row; i += 2) line = (jumps[i + 1] ?? 0) + row - (jumps[i] ?? 0);
  return line;
}

export function countRows(data: Buffer, format: BlockFormat = 'text'): number {
  let rows = 0;
  let quote = format === 'csv' ? data.indexOf(QUOTE) : -1;
  let quoted = false;
  for (let end = data.indexOf(LINE_FEED); end >= 0; end = data.indexOf(LINE_FEED, end + 1)) {
    for (; quote >= 0 && quote < end; quote = data.indexOf(QUOTE, quote + 1)) quoted = !quoted;
    if (!quoted) rows++;
  }
  return rows;
}

/** Rows `from` (included) to `to` (excluded) of a COPY text block, sharing its bytes and keeping their place. */
export function sliceBlock(block: Block, from: number, to: number): Block {
  let start = 0;
  for (let row = 0; row < from; row++) start = block.data.indexOf(LINE_FEED, start) + 1;
  let end = start;
  if (to === block.rows) end = block.data.length;
  else for (let row = from; row < to; row++) end = block.data.indexOf(LINE_FEED, end) + 1;
  const data = block.data.subarray(start, end);
  return { data, rows: to - from, place: block.place && slicePlace(block.place, from, to) };
}

function slicePlace(place: BlockPlace, from: number, to: number): BlockPlace {
  const { jumps: all = [] } = place;
  const jumps: number[] = [];
  for (let i = 0; i < all.length; i += 2) {
    const row = all[i] ?? 0;
    if (row > from && row < to) jumps.push(row - from, all[i + 1] ?? 0);
  }
  return { ...place, firstLine: lineOfRow(place, from), jumps };
}
