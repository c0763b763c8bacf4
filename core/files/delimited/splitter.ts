import { BLOCK_BYTES } from '../../rows/block';
import { BACKSLASH, CAPITAL_N, CR, CTRL_Z, EQUALS, LF, POINT, TAB } from '../ascii';
import { Mark, type Cells } from '../cells';
import { QuickSplit } from '../kernel/quick-split';
import { MAX_COLUMNS, MAX_ROW_BYTES } from '../limits';
import type { Dialect } from './dialect';
import { FieldReader } from './field-reader';
import { rowTooLong, tooManyColumns } from './problems';

const BATCH_BYTES = BLOCK_BYTES * 1.5;
const BATCH_ROWS = 1 << 15;
/** Values are copied four bytes at a time, which reads and writes past their end. */
const PADDING = 16;
const EACH_BYTE = 0x01010101;

/** Cuts UTF-8 delimited text into rows and values, and rewrites it as COPY text. */
export class Splitter {
  /** The line on which the next row starts. */
  line = 1;
  private readonly field: FieldReader;
  private readonly quick: QuickSplit | undefined;
  private readonly nullText: Buffer;
  /** The part of the input that is not yet split. */
  private start = 0;
  private length = 0;
  /** An unfinished row is tried again only when the input has doubled, so a long one takes linear time. */
  private retryAt = 0;
  private starts = new Int32Array(0);
  private firsts = new Int32Array(0);
  private lines = new Float64Array(0);
  private marks = new Uint8Array(0);

  constructor(
    private readonly dialect: Dialect,
    private readonly file: string,
  ) {
    this.field = new FieldReader(dialect);
    this.quick = QuickSplit.for(dialect);
    this.nullText = Buffer.from(dialect.nullText);
  }

  get pendingBytes(): number {
    return this.length - this.start;
  }

  /** The input ended inside a quoted or escaped value. */
  get cutShort(): boolean {
    return this.field.cutShort;
  }

  push(chunk: Buffer): void {
    const { field, pendingBytes } = this;
    const old = field.input;
    const needed = pendingBytes + chunk.length + PADDING;
    if (needed > old.length) this.allocate(needed > 4 * BLOCK_BYTES ? needed + MAX_ROW_BYTES : needed * 1.25);
    if (this.start > 0 || field.input !== old) old.copy(field.input, 0, this.start, this.length);
    this.start = 0;
    this.length = pendingBytes + chunk.copy(field.input, pendingBytes);
  }

  /** Says that no input follows. Old DOS programs end a file with Ctrl-Z. */
  finish(): void {
    const { field } = this;
    field.final = true;
    while (this.pendingBytes > 0 && field.input[this.length - 1] === CTRL_Z) this.length--;
    if (this.pendingBytes > 0 && field.input[this.length - 1] !== LF) this.push(Buffer.from([LF]));
  }

  /** The next whole rows, or nothing until there is more input. */
  next(maxRows = BATCH_ROWS): Cells | undefined {
    const { field, pendingBytes } = this;
    if (pendingBytes === 0 || (pendingBytes < this.retryAt && !field.final)) return undefined;
    field.end = this.start + this.wholeLines(field.input.subarray(this.start, this.length));

    const rows = this.split(maxRows);
    if (this.pendingBytes === pendingBytes) {
      if (pendingBytes > MAX_ROW_BYTES) throw rowTooLong(this.file, this.line, field.end > this.start);
      this.retryAt = pendingBytes < BLOCK_BYTES ? 0 : Math.min(pendingBytes * 2, MAX_ROW_BYTES + 1);
      return undefined;
    }
    this.retryAt = 0;
    const { starts, firsts, lines, marks } = this;
    const data = field.out.subarray(0, starts[firsts[rows] ?? 0]);
    return { data, starts, firsts, lines, marks, from: 0, to: rows };
  }

  private wholeLines(text: Buffer): number {
    if (!this.dialect.bareCr) return text.lastIndexOf(LF) + 1;
    // Carriage returns at the very end may be the beginning of a longer line end.
    let end = text.length;
    while (text[end - 1] === CR) end--;
    while (end > 0 && text[end - 1] !== CR && text[end - 1] !== LF) end--;
    return end;
  }

  /** Memory that is never written to is never committed, so room for the worst case is cheap. */
  private allocate(size: number): void {
    const bytes = Math.ceil(size);
    const rows = Math.min(bytes, BATCH_ROWS);
    this.field.input = Buffer.allocUnsafeSlow(bytes);
    this.field.out = Buffer.allocUnsafeSlow(bytes * 3);
    this.starts = new Int32Array(Math.min(bytes, BATCH_BYTES + MAX_COLUMNS) + 2);
    this.firsts = new Int32Array(rows + 1);
    this.lines = new Float64Array(rows);
    this.marks = new Uint8Array(rows);
  }

  private split(maxRows: number): number {
    const { field, quick, starts, firsts, lines, marks, nullText } = this;
    const { input, out, end, quote, delimiter } = field;
    const { backslashes } = this.dialect;
    const from = new DataView(input.buffer);
    const to = new DataView(out.buffer);
    const delimiters = Math.imul(delimiter[0] ?? 0, EACH_BYTE);
    const delimiterLength = delimiter.length;
    const simpleDelimiter = delimiterLength === 1 ? (delimiter[0] ?? -1) : -1;
    const nullLength = nullText.length;
    let i = this.start;
    let at = 0;
    let cell = 0;
    let rows = 0;
    firsts[0] = starts[0] = 0;
    const batch = { data: out, starts, firsts, lines, marks };
    quick?.begin(input, i, end);

    for (;;) {
      if (quick) {
        rows = quick.split(batch, i, rows, this.line, maxRows, BATCH_BYTES);
        this.start = i = quick.position;
        this.line += quick.lines;
        cell = firsts[rows] ?? 0;
        at = starts[cell] ?? 0;
      }
      if (i >= end || rows >= maxRows || at >= BATCH_BYTES) return rows;
      const rowStart = i;
      const rowCell = cell;
      field.lineBreaks = 0;
      field.mark = Mark.none;
      for (;;) {
        const start = i;
        const first = at;
        let byte = input[i] ?? 0;
        const plainStart = byte !== quote && byte !== EQUALS;
        while (plainStart) {
          // Sets the top bit of the first byte that is the delimiter, a backslash, or a control up to CR.
          const word = from.getInt32(i, true);
          to.setInt32(at, word, true);
          const a = word ^ delimiters;
          const b = word ^ 0x5c5c5c5c;
          const stop =
            (((a - EACH_BYTE) & ~a) | ((b - EACH_BYTE) & ~b) | ((word - 0x0e0e0e0e) & ~word)) & 0x80808080;
          if (stop !== 0) {
            const step = (31 - Math.clz32(stop & (~stop + 1))) >> 3;
            i += step;
            at += step;
            byte = input[i] ?? 0;
            break;
          }
          i += 4;
          at += 4;
        }

        let last = byte === LF;
        if (!plainStart || !(last || byte === simpleDelimiter)) {
          if (!plainStart || !(field.isDelimiter(i) || field.lineEndLength(i) > 0)) {
            if (!field.read(start, first)) return rows;
            ({ i, at } = field);
          }
          last = input[i] === LF || input[i] === CR;
        }
        if (i - start === nullLength && (nullLength === 0 || holds(input, start, nullText))) {
          out[first] = BACKSLASH;
          out[first + 1] = CAPITAL_N;
          at = first + 2;
        }
        out[at++] = last ? LF : TAB;
        starts[++cell] = at;
        if (last) break;
        if (cell - rowCell >= MAX_COLUMNS) throw tooManyColumns(this.file, this.line);
        i += delimiterLength;
      }

      const bytes = i - rowStart;
      if (backslashes && bytes === 2 && input[rowStart] === BACKSLASH && input[rowStart + 1] === POINT) {
        cell = rowCell;
        at = starts[cell] ?? 0;
      } else {
        marks[rows] =
          !backslashes && bytes === (cell - rowCell - 1) * delimiterLength ? Mark.empty : field.mark;
        lines[rows] = this.line;
        firsts[++rows] = cell;
      }
      this.line += 1 + field.lineBreaks;
      this.start = i += input[i] === LF ? 1 : field.lineEndLength(i);
    }
  }
}

function holds(input: Buffer, start: number, text: Buffer): boolean {
  for (let k = 0; k < text.length; k++) if (input[start + k] !== text[k]) return false;
  return true;
}
