import type { Cells } from '../cells';
import type { OutputColumn } from '../values/row-converter';
import type { Kernel } from './kernel';
import { ANY_TEXT, SHORTCUT_KINDS, type Shortcut } from './shortcut';

const FIELDS = 8;

/** Writes one value at `at` of `out` and gives its end, or less than 0 if its row is to be left to the caller. */
export type PutValue = (
  row: number,
  column: OutputColumn,
  start: number,
  end: number,
  out: Buffer,
  at: number,
) => number;

/** Converts runs of one batch's well-formed rows in the kernel, which has taken the batch. */
export class QuickConvert {
  /** After `convert`: the rows' bytes, valid until the next call. */
  output: Buffer = Buffer.alloc(0);
  private readonly shortcuts: Shortcut[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly cells: Cells,
    private readonly columns: readonly OutputColumn[],
    put: PutValue,
  ) {
    kernel.convertValue = (row, index, start, end, at) => {
      const result = put(row, columns[index] as OutputColumn, start, end, kernel.text, at);
      this.describe(index);
      return result;
    };
  }

  /** Goes on while rows have `width` cells, NULL before `from` and from `until` on. Gives the row at which it stopped. */
  convert(row: number, width: number, from: number, until: number): number {
    const { kernel, columns } = this;
    for (let index = 0; index < columns.length; index++) this.describe(index);
    const next = kernel.loops.convertRows(row, this.cells.to, width, from, until, columns.length);
    this.output = kernel.text.subarray(0, kernel.results[0]);
    return next;
  }

  /** A converter changes its shortcut as it learns from the values. */
  private describe(index: number): void {
    const { position, target, converter } = this.columns[index] as OutputColumn;
    const shortcut = converter?.shortcut ?? ANY_TEXT;
    if (shortcut === this.shortcuts[index]) return;
    this.shortcuts[index] = shortcut;
    const { kind, size = 0, pointScale = 0, commaScale = 0, lone = false, dotted = false } = shortcut;
    const fields = [
      position,
      target.nullable,
      SHORTCUT_KINDS.indexOf(kind),
      size,
      pointScale,
      commaScale,
      lone,
      dotted,
    ];
    this.kernel.columns.set(fields.map(Number), index * FIELDS);
  }
}
