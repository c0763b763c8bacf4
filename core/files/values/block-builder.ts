import type { Block } from '../../rows/block';
import { movableBuffer } from '../../workers/messages';

/** Gathers a block from rows that stay as they are, copied in runs, and rows that are written anew. */
export class BlockBuilder {
  /** New rows are written here, from `at` on. */
  out: Buffer = Buffer.alloc(0);
  at = 0;
  rows = 0;
  private source: Buffer = Buffer.alloc(0);
  private runStart = 0;
  private runEnd = 0;
  private firstLine = 0;
  private nextLine = 0;
  private jumps: number[] = [];

  begin(source: Buffer): void {
    this.source = source;
    this.at = this.rows = this.runStart = this.runEnd = 0;
    this.jumps = [];
  }

  keep(start: number, end: number, line: number): void {
    if (start !== this.runEnd) {
      this.reserve(0);
      this.runStart = start;
    }
    this.runEnd = end;
    this.count(line);
  }

  /** Makes room for a new row, which is added only if `add` follows. */
  reserve(bytes: number): void {
    const { runStart, runEnd, at } = this;
    const needed = at + runEnd - runStart + bytes;
    if (needed > this.out.length) {
      const old = this.out;
      this.out = Buffer.allocUnsafeSlow(Math.ceil(Math.max(needed, this.source.length) * 1.25));
      old.copy(this.out, 0, 0, at);
    }
    if (runEnd > runStart) this.at += this.source.copy(this.out, at, runStart, runEnd);
    this.runStart = runEnd;
  }

  add(end: number, line: number): void {
    this.at = end;
    this.count(line);
  }

  finish(file: string, sheet: string | undefined): Block {
    const { at, rows, firstLine, jumps } = this;
    const data = movableBuffer(at + this.runEnd - this.runStart);
    this.out.copy(data, 0, 0, at);
    this.source.copy(data, at, this.runStart, this.runEnd);
    return { data, rows, place: { file, sheet, firstLine, jumps } };
  }

  private count(line: number): void {
    if (this.rows === 0) this.firstLine = line;
    else if (line !== this.nextLine) this.jumps.push(this.rows, line);
    this.nextLine = line + 1;
    this.rows++;
  }
}
