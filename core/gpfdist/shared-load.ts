import type { ServerResponse } from 'node:http';
import { messageOf } from '../errors/plumline-error';
import { countRows, type Block } from '../rows/block';
import { BUFFER_BYTES, callerOf, refuse, type Call, type Handler } from './call';
import { blockHead, END_FRAME, errorFrame } from './frames';
import { figuresOf, Meter } from './meter';
import { secondScan } from './problems';
import { send } from './send';
import { Waiter } from './waiter';

interface Reader {
  readonly meter: Meter;
  readonly response: ServerResponse;
}

const LINE_FEED = 0x0a;
const FIRST_PIECE_BYTES = 32 << 10;
/** The default of `gp_external_max_segs`: further segments do not call. */
const MOST_READERS = 64;
/** Socket buffers would let the first caller swallow a small load whole, so the others get this long to come. */
const GATHER_MS = 100;

/** One stream of rows, shared among the segments of one scan: each piece goes to whichever has waited longest. */
export class SharedLoad implements Handler {
  readonly #source: AsyncIterator<Block>;
  readonly #readers = new Map<number, Reader>();
  readonly #hungry = new Set<Reader>();
  readonly #waiter = new Waiter();
  #scan: string | undefined;
  #gathered = false;
  #unsentBytes = 0;
  #nextLine = 1;
  /** Set once no more rows will be given. */
  #lastFrame: Buffer | undefined;
  #failure: unknown;

  constructor(blocks: AsyncIterable<Block>) {
    this.#source = blocks[Symbol.asyncIterator]();
  }

  answer(call: Call): void {
    const { request, response } = call;
    const caller = callerOf(call);
    if (!caller || request.method !== 'GET' || request.headers['x-gp-proto'] !== '1') {
      return refuse(response, 400, 'not a gpfdist read request');
    }
    if ((this.#scan ?? caller.scan) !== caller.scan || this.#readers.has(caller.segment)) {
      const problem = secondScan(caller.segment);
      this.#failure ??= problem;
      return refuse(response, 409, problem.message);
    }
    this.#admit({ meter: new Meter(caller.segment), response });
    this.#gathered ||= this.#readers.size >= Math.min(caller.segmentCount, MOST_READERS);
    if (this.#scan === undefined) void this.#pump();
    this.#scan = caller.scan;
    this.#waiter.wake();
  }

  segments() {
    return figuresOf(this.#readers.values());
  }

  failure(): unknown {
    return this.#failure;
  }

  close(): void {
    this.#end(errorFrame('the transfer has ended'));
    for (const { meter, response } of this.#readers.values()) {
      if (!response.writableEnded) response.destroy();
      meter.end('failed');
    }
    this.#source.return?.().catch(() => {});
  }

  #admit(reader: Reader): void {
    const { meter, response } = reader;
    this.#readers.set(meter.id, reader);
    // A segment that hangs up has failed its statement, and its own error is the better one.
    response.on('close', () => {
      this.#hungry.delete(reader);
      meter.end('failed');
    });
    // Frames carry their own lengths, so chunking would only add work on both sides.
    response.removeHeader('Transfer-Encoding');
    response.writeHead(200, { 'Content-Type': 'text/plain', 'X-GP-PROTO': 1, Connection: 'close' });
    this.#offer(reader);
  }

  #offer(reader: Reader): void {
    if (!this.#lastFrame) return void this.#hungry.add(reader);
    reader.meter.end(this.#lastFrame === END_FRAME ? 'done' : 'failed');
    reader.response.end(this.#lastFrame);
  }

  async #pump(): Promise<void> {
    const gathering = setTimeout(() => {
      this.#gathered = true;
      this.#waiter.wake();
    }, GATHER_MS);
    try {
      while (!this.#lastFrame) {
        const next = await this.#source.next();
        if (next.done) this.#end(END_FRAME);
        else await this.#share(next.value);
      }
    } catch (error) {
      if (!this.#lastFrame) this.#failure = error;
      this.#end(errorFrame(messageOf(error)));
    } finally {
      clearTimeout(gathering);
    }
  }

  async #share(block: Block): Promise<void> {
    const canGive = () => this.#gathered && this.#hungry.size > 0 && this.#unsentBytes < BUFFER_BYTES;
    for (let { data, rows } = block; data.length > 0 && !this.#lastFrame;) {
      await this.#waiter.until(() => this.#lastFrame !== undefined || canGive());
      const [reader] = this.#hungry;
      if (!reader) continue;
      const piece = firstPiece({ data, rows }, Math.max(FIRST_PIECE_BYTES, reader.meter.bytes / 2));
      this.#give(reader, piece);
      data = data.subarray(piece.data.length);
      rows -= piece.rows;
    }
  }

  #give(reader: Reader, piece: Block): void {
    const { meter, response } = reader;
    this.#hungry.delete(reader);
    this.#unsentBytes += piece.data.length;
    meter.awaited(true);
    response.write(blockHead(this.#nextLine, piece.data.length));
    this.#nextLine += piece.rows;
    send(response, piece.data, (sent) => {
      this.#unsentBytes -= piece.data.length;
      meter.awaited(false);
      if (sent) {
        meter.count(piece);
        // A write can complete at once: without a turn of the event loop, a fast source would starve all else.
        setImmediate(() => {
          if (!meter.ended) this.#offer(reader);
          this.#waiter.wake();
        });
      }
      this.#waiter.wake();
    });
  }

  #end(lastFrame: Buffer): void {
    this.#lastFrame ??= lastFrame;
    for (const reader of this.#hungry) this.#offer(reader);
    this.#hungry.clear();
    this.#waiter.wake();
  }
}

/** Whole rows of about `bytes`. Pieces grow with what a segment has had, so a big load is soon not cut at all. */
function firstPiece(block: Block, bytes: number): Block {
  const end = block.data.indexOf(LINE_FEED, Math.floor(bytes)) + 1;
  if (end === 0 || end === block.data.length) return block;
  const data = block.data.subarray(0, end);
  return { data, rows: countRows(data) };
}
