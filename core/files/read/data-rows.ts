// The steps by which a file's rows become its rows of data.
import type { Notice } from '../../errors/notice';
import { isBlank, isNull, keptCells, Mark, valuesOf, type Cells } from '../cells';
import { looksLikeTotal } from '../values/bad-rows';
import { remark } from '../values/problems';
import { trimmedStart } from '../values/trimmed';
import type { Table } from './find-table';

export async function* belowHeader(batches: AsyncIterable<Cells>, skipRows: number): AsyncGenerator<Cells> {
  for await (const cells of batches) {
    const from = Math.min(skipRows, cells.to);
    skipRows -= from;
    yield from === 0 ? cells : { ...cells, from };
  }
}

function allBlank({ data, starts, firsts }: Cells, row: number): boolean {
  for (let cell = firsts[row] ?? 0; cell < (firsts[row + 1] ?? 0); cell++) {
    const start = starts[cell] ?? 0;
    const end = (starts[cell + 1] ?? 0) - 1;
    if (!isNull(data, start, end) && trimmedStart(data, start, end) < end) return false;
  }
  return true;
}

function nullRows(firstLine: number, rows: number): Cells {
  const counting = Int32Array.from({ length: rows + 1 }, (_, i) => i);
  return {
    data: Buffer.from('\\N\n'.repeat(rows)),
    starts: counting.map((i) => i * 3),
    firsts: counting,
    lines: Float64Array.from({ length: rows }, (_, i) => firstLine + i),
    marks: new Uint8Array(rows),
    from: 0,
    to: rows,
  };
}

export interface EmptyRowRules {
  readonly file: string;
  readonly table: Table;
  readonly grid: boolean;
  readonly keep: boolean;
  warn(warning: Notice): void;
}

/** Gives the line of the first that could have been a row of NULLs. */
function markBlankRows(cells: Cells, { table, grid, keep }: EmptyRowRules): number | undefined {
  const { firsts, marks, lines, from, to } = cells;
  let skipped: number | undefined;
  for (let row = from; row < to; row++) {
    const count = (firsts[row + 1] ?? 0) - (firsts[row] ?? 0);
    const short = count < table.minCells;
    if (marks[row] !== Mark.empty && !((grid || short) && allBlank(cells, row))) continue;
    marks[row] = keep && !short ? Mark.none : Mark.empty;
    if (!keep && !short && !grid) skipped ??= lines[row];
  }
  return skipped;
}

const NULL_BATCH = 1 << 15;

/** Marks the rows that are no data as empty, and no others. */
export async function* markEmptyRows(
  batches: AsyncIterable<Cells>,
  rules: EmptyRowRules,
): AsyncGenerator<Cells> {
  const { file, table, grid, keep } = rules;
  // In a file of one column, a blank line is how NULL is written, so only those at the end are no data.
  const blankIsNull = !grid && table.maxCells === 1;
  let blanks = 0;
  let firstBlank = 0;
  let skipped: number | undefined;
  for await (const cells of batches) {
    const { marks, lines, from, to } = cells;
    if (blankIsNull && !keep) {
      let end = to;
      while (end > from && marks[end - 1] === Mark.empty) end--;
      for (; end > from && blanks > 0; firstBlank += NULL_BATCH, blanks -= Math.min(blanks, NULL_BATCH))
        yield nullRows(firstBlank, Math.min(blanks, NULL_BATCH));
      for (let row = from; row < end; row++) if (marks[row] === Mark.empty) marks[row] = Mark.none;
      if (blanks === 0) firstBlank = lines[end] ?? 0;
      blanks += to - end;
    } else {
      const line = markBlankRows(cells, rules);
      skipped ??= line;
    }
    yield cells;
  }
  if (blanks > 0) skipped = firstBlank;
  if (skipped !== undefined) rules.warn(remark('empty-rows-skipped', { file, line: skipped }));
}

/** Marks as empty the header where it comes again: in files that were joined, or on each page of a report. */
export async function* markRepeatedHeaders(
  batches: AsyncIterable<Cells>,
  header: string,
  file: string,
  warn: (warning: Notice) => void,
): AsyncGenerator<Cells> {
  const [bare, marked] = [Buffer.from(header), Buffer.from(`\uFEFF${header}`)];
  for await (const cells of batches) {
    const line = markRowsLike(cells, bare, marked);
    if (line !== undefined) warn(remark('repeated-header-skipped', { file, line }));
    yield cells;
  }
}

/** Gives the line of the first. */
function markRowsLike({ data, starts, firsts, lines, marks, from, to }: Cells, one: Buffer, other: Buffer) {
  let line: number | undefined;
  for (let row = from; row < to; row++) {
    const start = starts[firsts[row] ?? 0] ?? 0;
    const end = starts[firsts[row + 1] ?? 0] ?? 0;
    const text = end - start === one.length ? one : other;
    if (end - start !== text.length || data[start] !== text[0] || text.compare(data, start, end) !== 0)
      continue;
    marks[row] = Mark.empty;
    line ??= lines[row];
  }
  return line;
}

export function countData({ marks, from, to }: Cells): number {
  let rows = 0;
  for (let row = from; row < to; row++) if (marks[row] !== Mark.empty) rows++;
  return rows;
}

export async function* withoutLastRows(batches: AsyncIterable<Cells>, count: number): AsyncGenerator<Cells> {
  const held: Cells[] = [];
  let rows = 0;
  for await (const cells of batches) {
    held.push(keptCells(cells));
    rows += countData(cells);
    for (let first; (first = held[0]) && rows - countData(first) >= count; held.shift()) {
      rows -= countData(first);
      yield first;
    }
  }
  const [first] = held;
  if (!first) return;
  let to = first.from;
  for (let left = rows - count; left > 0; to++) if (first.marks[to] !== Mark.empty) left--;
  yield { ...first, to };
}

export async function* noticingTotal(
  batches: AsyncIterable<Cells>,
  file: string,
  warn: (warning: Notice) => void,
): AsyncGenerator<Cells> {
  let totalLine: number | undefined;
  for await (const cells of batches) {
    let last = cells.to - 1;
    while (last >= cells.from && cells.marks[last] === Mark.empty) last--;
    if (last >= cells.from)
      totalLine = looksLikeTotal(valuesOf(cells, last).find((value) => !isBlank(value)))
        ? cells.lines[last]
        : undefined;
    yield cells;
  }
  if (totalLine !== undefined) warn(remark('total-row-loaded', { file, line: totalLine }));
}
