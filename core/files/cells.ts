import type { Row } from '../rows/column';
import { decodeField } from '../rows/copy-text';
import { BACKSLASH, CAPITAL_N } from './ascii';

/** What the reading of a row showed, beyond its values. */
export const Mark = {
  none: 0,
  /** Nothing but delimiters. */
  empty: 1,
  /** A value begins with a quote and goes on past the closing one; it was taken as it stands. */
  literalQuotes: 2,
  openQuote: 3,
} as const;

/** Rows as COPY text, with the position of every value. It is valid until its producer is asked for more. */
export interface Cells {
  readonly data: Buffer;
  /** Cell `k` runs from `starts[k]` to the tab or line feed at `starts[k + 1] - 1`. */
  readonly starts: Int32Array;
  /** Row `r` has the cells from `firsts[r]` up to `firsts[r + 1]`. */
  readonly firsts: Int32Array;
  readonly lines: Float64Array;
  readonly marks: Uint8Array;
  /** The rows in use: `from` included, `to` excluded. */
  readonly from: number;
  readonly to: number;
  readonly sheet?: string;
}

export function isNull(data: Buffer, start: number, end: number): boolean {
  return end - start === 2 && data[start] === BACKSLASH && data[start + 1] === CAPITAL_N;
}

export const isBlank = (value: string | null | undefined) => !value?.trim();

/** Makes a string of every value, so it is for samples and bad rows only. */
export function valuesOf({ data, starts, firsts }: Cells, row: number): Row {
  const text = data.toString('utf8', starts[firsts[row] ?? 0], (starts[firsts[row + 1] ?? 0] ?? 0) - 1);
  return text.split('\t').map(decodeField);
}

/** A copy that stays valid. */
export function keptCells(cells: Cells): Cells {
  const { data, starts, firsts, lines, marks, to } = cells;
  return {
    ...cells,
    data: Buffer.from(data),
    starts: starts.slice(0, (firsts[to] ?? 0) + 1),
    firsts: firsts.slice(0, to + 1),
    lines: lines.slice(0, to),
    marks: marks.slice(0, to),
  };
}
