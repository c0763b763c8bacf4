import { lineOfRow, sliceBlock, type Block } from '../rows/block';
import type { Column } from '../rows/column';
import { decodeRows } from '../rows/copy-text';
import type { BadRow } from '../rows/stream';
import { rowRefused } from './problems';

/** Why a server took none of the rows, and what it said of the culprit. */
export interface Refusal {
  readonly reason: string;
  /** From 0, among the rows sent. */
  readonly row?: number;
  readonly column?: string;
}

/** Writes all of the rows and gives the server's count, or writes none. Throws what no row is to blame for. */
export type Attempt = (block: Block) => Promise<number | Refusal>;

const ROWS_AFTER_A_BAD_ONE = 256;

/** Writes the good rows of a block, in order. A row counts as bad only once it was refused on its own. */
export async function sift(
  block: Block,
  attempt: Attempt,
  onBad: (row: number, refusal: Refusal) => void,
): Promise<number> {
  let taken = 0;
  let size = block.rows;
  let suspect = -1;
  for (let rest = block; rest.rows > 0;) {
    const position = block.rows - rest.rows;
    const count = position === suspect ? 1 : Math.min(size, rest.rows);
    const outcome = await attempt(sliceBlock(rest, 0, count));
    if (typeof outcome === 'number') {
      taken += outcome;
      size = count * 2;
    } else if (count === 1) {
      onBad(position, outcome);
      size = ROWS_AFTER_A_BAD_ONE;
    } else {
      const named = outcome.row !== undefined && outcome.row < count ? outcome.row : undefined;
      suspect = named === undefined ? -1 : position + named;
      size = named ?? Math.ceil(count / 2);
      continue;
    }
    rest = sliceBlock(rest, count, rest.rows);
  }
  return taken;
}

/** `rowsBefore` is the number of rows that came before the block. */
export function badRowOf(
  block: Block,
  row: number,
  rowsBefore: number,
  { reason, column }: Refusal,
  columns: readonly Column[],
): BadRow {
  const [values = []] = decodeRows(sliceBlock(block, row, row + 1).data);
  const value = values[columns.findIndex(({ name }) => name === column)] ?? undefined;
  const { place } = block;
  const inFile = place && { file: place.file, sheet: place.sheet, line: lineOfRow(place, row) };
  return { notice: rowRefused({ ...inFile, column, value }, rowsBefore + row + 1, reason), values };
}
