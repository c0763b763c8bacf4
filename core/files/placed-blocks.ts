import { BLOCK_BYTES, type Block, type BlockPlace } from '../rows/block';
import type { Row } from '../rows/column';
import { encodeField } from '../rows/copy-text';

/** Gathers rows, each from a known line of one file or sheet, into blocks that remember those lines. */
export class PlacedBlocks {
  private text = '';
  private rows = 0;
  private firstLine = 0;
  private nextLine = 0;
  private jumps: number[] = [];

  constructor(private readonly origin: Pick<BlockPlace, 'file' | 'sheet'>) {}

  add(values: Row, line: number): void {
    if (this.rows === 0) this.firstLine = line;
    else if (line !== this.nextLine) this.jumps.push(this.rows, line);
    this.text += `${values.map(encodeField).join('\t')}\n`;
    this.rows++;
    this.nextLine = line + 1;
  }

  get full(): boolean {
    return this.text.length >= BLOCK_BYTES / 4;
  }

  /** The rows gathered so far, if there are any. */
  *flush(): Generator<Block> {
    const { text, rows, firstLine, jumps } = this;
    if (rows === 0) return;
    this.text = '';
    this.rows = 0;
    this.jumps = [];
    yield { data: Buffer.from(text), rows, place: { ...this.origin, firstLine, jumps } };
  }
}
