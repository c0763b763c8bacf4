import { LF } from '../ascii';
import type { Cells } from '../cells';
import type { Dialect } from '../delimited/dialect';
import { MAX_COLUMNS } from '../limits';
import { Kernel } from './kernel';

/** Its cells, three bytes for each of these at the most, fit the kernel's memory after those of a batch. */
const WINDOW_BYTES = 2 << 20;

/** The arrays that a splitter fills. */
type Batch = Pick<Cells, 'data' | 'starts' | 'firsts' | 'lines' | 'marks'>;

/** Splits runs of ordinary rows in the kernel, between the others that the splitter takes itself. */
export class QuickSplit {
  /** After `split`: where the next row starts, and how many lines were passed. */
  position = 0;
  lines = 0;
  private offset = 0;
  private length = 0;

  private constructor(
    private readonly kernel: Kernel,
    private readonly dialect: readonly number[],
  ) {}

  /** Nothing for a rare dialect. */
  static for({ delimiter, quote, escape, bareCr, backslashes, nullText }: Dialect): QuickSplit | undefined {
    const kernel = Kernel.get();
    const nullBytes = Buffer.from(nullText);
    const plainMarks = Buffer.byteLength(delimiter) === 1 && !`${delimiter}${quote}`.includes('\\');
    if (!kernel || bareCr || !plainMarks || (escape || quote) !== quote || nullBytes.length > 4)
      return undefined;
    return new QuickSplit(kernel, [
      delimiter.charCodeAt(0),
      quote ? quote.charCodeAt(0) : -1,
      Number(backslashes),
      Buffer.concat([nullBytes], 4).readInt32LE(),
      nullBytes.length,
      MAX_COLUMNS,
    ]);
  }

  /** Takes the input for the calls of `split` that follow at once. */
  begin(input: Buffer, start: number, end: number): void {
    const window = input.subarray(start, Math.min(end, start + WINDOW_BYTES));
    this.offset = start;
    this.length = window.lastIndexOf(LF) + 1;
    this.kernel.text.set(window);
    this.kernel.loops.setDialect(...this.dialect);
  }

  /** Adds rows to the batch from `row` on, and gives the number of the next. */
  split(
    batch: Batch,
    position: number,
    row: number,
    line: number,
    mostRows: number,
    mostBytes: number,
  ): number {
    const { kernel, offset, length } = this;
    const cell = batch.firsts[row] ?? 0;
    const at = batch.starts[cell] ?? 0;
    const next = kernel.loops.splitRows(position - offset, length, at, cell, row, mostRows, mostBytes, line);
    this.position = offset + (kernel.results[0] ?? 0);
    this.lines = kernel.results[1] ?? 0;
    if (next === row) return row;
    const nextCell = kernel.firsts[next] ?? 0;
    kernel.data.copy(batch.data, at, at, kernel.starts[nextCell]);
    batch.starts.set(kernel.starts.subarray(cell + 1, nextCell + 1), cell + 1);
    batch.firsts.set(kernel.firsts.subarray(row + 1, next + 1), row + 1);
    batch.lines.set(kernel.lines.subarray(row, next), row);
    batch.marks.set(kernel.marks.subarray(row, next), row);
    return next;
  }
}
