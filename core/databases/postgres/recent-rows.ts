import type { Block } from '../../rows/block';

const KEPT_BYTES = 24 << 20;
const KEPT_PLACES = 2048;

export interface SentBlock {
  /** Has no data once it is too old. */
  readonly block: Block;
  readonly rowsBefore: number;
}

/** Remembers the last blocks of a stream, so that a row which the server refuses can be named. */
export class RecentRows {
  private readonly whole: SentBlock[] = [];
  private readonly emptied: SentBlock[] = [];
  private bytes = 0;
  private rows = 0;

  async *watch(blocks: AsyncIterable<Block>): AsyncGenerator<Block> {
    for await (const block of blocks) {
      this.whole.push({ block, rowsBefore: this.rows });
      this.rows += block.rows;
      this.bytes += block.data.length;
      while (this.bytes > KEPT_BYTES && this.whole.length > 1) this.forgetOldest();
      yield block;
    }
  }

  withData(): readonly SentBlock[] {
    return [...this.whole];
  }

  holding(row: number): SentBlock | undefined {
    return [...this.emptied, ...this.whole].find(
      ({ block, rowsBefore }) => row >= rowsBefore && row < rowsBefore + block.rows,
    );
  }

  private forgetOldest(): void {
    const oldest = this.whole.shift();
    if (!oldest) return;
    this.bytes -= oldest.block.data.length;
    this.emptied.push({ ...oldest, block: { ...oldest.block, data: Buffer.alloc(0) } });
    if (this.emptied.length > KEPT_PLACES) this.emptied.shift();
  }
}
