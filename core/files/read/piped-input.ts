import { constants, createReadStream, open } from 'node:fs';
import { appendFile, stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { BLOCK_BYTES } from '../../rows/block';
import { abortable } from '../../workers/abortable';
import { STANDARD_STREAM } from '../file-name';
import { removeTemp, tempPath } from '../temp-files';
import { writeFailure } from '../write/problems';
import { sourceFile, storedBytes, type SourceFile } from './source-file';

const HEAD_BYTES = 2 * BLOCK_BYTES;

/** A blocking read of a named pipe could not be cancelled, and would keep the process alive. */
async function openStream(path: string): Promise<Readable> {
  if (path === STANDARD_STREAM || path === '/dev/stdin') return process.stdin;
  if (process.platform === 'win32' || !(await stat(path)).isFIFO()) return createReadStream(path);
  return new Socket({
    fd: await promisify(open)(path, constants.O_RDONLY | constants.O_NONBLOCK),
    writable: false,
  });
}

/** Input that comes only once. Its head is kept in a file, and the rest too if a second pass needs it. */
export class PipedInput {
  private readonly chunks: AsyncIterator<Buffer>;
  private kept = 0;
  private ended = false;

  private constructor(
    private readonly name: string,
    private readonly stream: Readable,
    private readonly spool: string,
  ) {
    this.chunks = (stream as AsyncIterable<Buffer>)[Symbol.asyncIterator]();
  }

  static async open(path: string): Promise<PipedInput> {
    const spool = await tempPath('input');
    return new PipedInput(path === STANDARD_STREAM ? 'stdin' : path, await openStream(path), spool);
  }

  head(signal: AbortSignal): Promise<SourceFile> {
    return this.keep(HEAD_BYTES, signal);
  }

  whole(signal: AbortSignal): Promise<SourceFile> {
    return this.keep(Infinity, signal);
  }

  /** All of the input from its first byte, keeping no more of it. */
  async *drain(head: SourceFile, signal: AbortSignal): AsyncGenerator<{ data: Buffer }> {
    for await (const data of storedBytes(head)) yield { data };
    while (!this.ended) yield { data: await this.nextBlock(signal) };
  }

  async close(): Promise<void> {
    this.stream.destroy();
    await removeTemp(this.spool);
  }

  private async keep(bytes: number, signal: AbortSignal): Promise<SourceFile> {
    while (!this.ended && this.kept < bytes) {
      const block = await this.nextBlock(signal);
      await appendFile(this.spool, block).catch((error: unknown) =>
        Promise.reject(writeFailure(error, this.spool)),
      );
      this.kept += block.length;
    }
    return sourceFile(this.spool, this.name, !this.ended);
  }

  private async nextBlock(signal: AbortSignal): Promise<Buffer> {
    const parts = [];
    for (let bytes = 0; bytes < BLOCK_BYTES / 2 && !this.ended;) {
      const next = await abortable(this.chunks.next(), signal);
      if (next.done) this.ended = true;
      else parts.push(next.value);
      bytes += parts.at(-1)?.length ?? 0;
    }
    return Buffer.concat(parts);
  }
}
