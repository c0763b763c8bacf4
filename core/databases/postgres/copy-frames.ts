import type { Block } from '../../rows/block';

const COPY_DATA = 0x64;
const COPY_DONE = 0x63;
const ERROR = 0x45;
const HEADER_BYTES = 5;

/**
 * Takes the rows out of what a server sends during a COPY, which is one message for each row, without making
 * an object for each. All other messages go to `forward`.
 */
export class CopyFrames {
  /** The rows have ended, and all that follows is forwarded. */
  ended = false;
  /** Of the rows that are whole and not yet taken. */
  bytes = 0;
  private rows = 0;
  private parts: Buffer[] = [];
  private partsBytes = 0;
  private cutHeader?: Buffer;
  private missing = 0;
  private inRow = false;

  constructor(private readonly forward: (messages: Buffer) => void) {}

  /** Overwrites the chunk: the rows are moved together at its start. */
  push(received: Buffer): void {
    const chunk = this.cutHeader ? Buffer.concat([this.cutHeader, received]) : received;
    this.cutHeader = undefined;
    let at = 0;
    let kept = 0;
    while (at < chunk.length && !this.ended) {
      if (this.missing === 0) {
        const type = chunk[at];
        this.ended = type === COPY_DONE || type === ERROR;
        if (this.ended) break;
        if (at + HEADER_BYTES > chunk.length) {
          this.cutHeader = chunk.subarray(at);
          break;
        }
        this.inRow = type === COPY_DATA;
        this.missing = chunk.readUInt32BE(at + 1) + (this.inRow ? -4 : 1);
        if (this.inRow) at += HEADER_BYTES;
      }
      const end = Math.min(chunk.length, at + this.missing);
      this.missing -= end - at;
      if (this.inRow) {
        chunk.copyWithin(kept, at, end);
        kept += end - at;
        if (this.missing === 0) {
          this.rows++;
          this.bytes = this.partsBytes + kept;
        }
      } else this.forward(Buffer.from(chunk.subarray(at, end)));
      at = end;
    }
    this.parts.push(chunk.subarray(0, kept));
    this.partsBytes += kept;
    if (this.ended && at < chunk.length) this.forward(chunk.subarray(at));
  }

  /** The rows that are whole so far. */
  take(): Block {
    const all = Buffer.concat(this.parts);
    const block = { data: all.subarray(0, this.bytes), rows: this.rows };
    this.parts = [Buffer.from(all.subarray(this.bytes))];
    this.partsBytes -= this.bytes;
    this.bytes = this.rows = 0;
    return block;
  }
}
