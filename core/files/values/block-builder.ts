import type { Block } from '../../rows/block';
import { movableBuffer } from '../../workers/messages';

/** Gathers one block from rows that are written into it one by one, and from runs of ready rows. */
export class BlockBuilder {
  /** New rows are written here, from `at` on. */
  out: Buffer = Buffer.alloc(0);
  at = 0;
  private rows = 0;
  private firstLine = 0;
  private nextLine = 0;
  private readonly jumps: number[] = [];

  constructor(private readonly expectedBytes: number) {}

  /** Makes room for a new row, which is added only if `add` follows. */
  reserve(bytes: number): void {
    const { out, at } = this;
    if (at + bytes <= out.length) return;
    this.out = movableBuffer(Math.max(at * 2 + bytes, this.expectedBytes));
    out.copy(this.out, 0, 0, at);
  }

  add(end: number, line: number): void {
    this.at = end;
    this.count(line);
  }

  addRun(rows: Buffer, lines: Float64Array): void {
    this.reserve(rows.length);
    this.at += rows.copy(this.out, this.at);
    for (let row = 0; row < lines.length; row++) this.count(lines[row] ?? 0);
  }

  finish(file: string, sheet: string | undefined): Block {
    const { out, at, rows, firstLine, jumps } = this;
    return { data: out.subarray(0, at), rows, place: { file, sheet, firstLine, jumps } };
  }

  private count(line: number): void {
    if (this.rows === 0) this.firstLine = line;
    else if (line !== this.nextLine) this.jumps.push(this.rows, line);
    this.nextLine = line + 1;
    this.rows++;
  }
}
