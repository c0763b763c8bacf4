import { PassThrough } from 'node:stream';
import { ZipFile } from 'yazl';
import type { WriteBytes } from '../format';

/** Sheet XML repeats itself so much that harder work saves little. */
const COMPRESSION = { compressionLevel: 3 };

/** Writes a zip, one part after another, with back-pressure from `out`. */
export class ZipOutput {
  private readonly zip = new ZipFile();
  private readonly output = this.zip.outputStream as PassThrough;
  private readonly drained: Promise<void>;
  private part?: PassThrough;
  private failed = false;
  private wake?: () => void;

  constructor(out: WriteBytes) {
    this.drained = (async () => {
      // zlib's chunks share their memory, and `out` takes its bytes over.
      for await (const chunk of this.output as AsyncIterable<Buffer>) await out(Buffer.from(chunk));
    })();
    this.drained.catch(() => {
      this.failed = true;
      this.wake?.();
    });
  }

  startPart(name: string): void {
    this.part?.end();
    this.part = new PassThrough({ highWaterMark: 1 << 20 }).on('drain', () => this.wake?.());
    this.zip.addReadStream(this.part, name, COMPRESSION);
  }

  async write(data: Buffer): Promise<void> {
    if (!this.failed && !this.part?.write(data)) await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.failed) await this.drained;
  }

  async finish(): Promise<void> {
    this.part?.end();
    this.zip.end();
    await this.drained;
  }

  destroy(): void {
    this.part?.destroy();
    this.output.destroy();
  }
}
