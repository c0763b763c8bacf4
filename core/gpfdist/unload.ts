import { messageOf } from '../errors/plumline-error';
import { countRows, type Block, type BlockFormat } from '../rows/block';
import { BUFFER_BYTES, callerOf, refuse, wholeNumber, type Call, type Handler } from './call';
import { figuresOf, Meter } from './meter';
import { blockMissing, secondScan, unloadClosed } from './problems';
import { readBody, TRUSTED_BYTES } from './read-body';
import { Waiter } from './waiter';

interface Writer {
  readonly meter: Meter;
  /** The number of the last block taken. */
  sequence: number;
  /** The next block, while it waits for room or is being read. */
  post?: Post;
}

interface Post extends Call {
  readonly writer: Writer;
  readonly bytes: number;
}

const LINE_FEED = 0x0a;
/** No row of Greenplum's is longer. */
const MOST_BODY_BYTES = 1 << 30;

/** Takes each segment's numbered blocks exactly once. A body is left in its socket until there is room for it. */
export class Unload implements Handler {
  readonly #format: BlockFormat;
  readonly #writers = new Map<number, Writer>();
  readonly #waiting = new Set<Post>();
  readonly #received: Block[] = [];
  readonly #waiter = new Waiter();
  #scan: string | undefined;
  #heldBytes = 0;
  #state: 'open' | 'finished' | 'broken' = 'open';
  #failure: unknown;

  constructor(format: BlockFormat) {
    this.#format = format;
  }

  async *blocks(): AsyncGenerator<Block> {
    try {
      for (;;) {
        await this.#waiter.until(() => this.#received.length > 0 || this.#state !== 'open');
        if (this.#state === 'broken') throw this.#failure ?? unloadClosed();
        const block = this.#received.shift();
        if (!block) return;
        this.#heldBytes -= block.data.length;
        this.#readWaiting();
        yield block;
      }
    } finally {
      this.close();
    }
  }

  answer(call: Call): void {
    const { request, response } = call;
    const caller = callerOf(call);
    const sequence = wholeNumber(request.headers['x-gp-seq']);
    const bytes = wholeNumber(request.headers['content-length']);
    const isDone = request.headers['x-gp-done'] !== undefined;
    if (!caller || request.method !== 'POST' || !sequence || bytes === undefined || (isDone && bytes > 0)) {
      return refuse(response, 400, 'not a gpfdist write request');
    }
    if (bytes > MOST_BODY_BYTES) return refuse(response, 413, 'the block is larger than 1 GB');
    if (this.#state !== 'open') return this.#turnAway(call);
    if ((this.#scan ??= caller.scan) !== caller.scan) {
      const problem = secondScan(caller.segment);
      this.#failure ??= problem;
      return refuse(response, 409, problem.message);
    }

    const writer = this.#writers.get(caller.segment) ?? { meter: new Meter(caller.segment), sequence: 0 };
    this.#writers.set(caller.segment, writer);
    if (sequence <= writer.sequence) {
      if (isDone && sequence === writer.sequence) writer.meter.end('done');
      readBody(call, bytes, () => acknowledge(call));
    } else if (sequence === writer.sequence + 1 && !isDone && !writer.meter.ended) {
      this.#expect({ ...call, writer, bytes });
    } else {
      writer.meter.end('failed');
      this.#failure = blockMissing(caller.segment, writer.sequence + 1, sequence);
      this.close();
      this.#turnAway(call);
    }
  }

  segments() {
    return figuresOf(this.#writers.values());
  }

  failure(): unknown {
    return this.#failure;
  }

  finish(): void {
    this.#stop('finished');
  }

  /** Blocks of a finished unload can still be taken. */
  close(): void {
    this.#stop('broken');
  }

  #stop(state: 'finished' | 'broken'): void {
    if (this.#state !== 'open') return;
    this.#state = state;
    if (state === 'broken') this.#received.length = 0;
    this.#waiting.clear();
    for (const writer of this.#writers.values()) {
      if (state === 'finished') writer.meter.end('done');
      writer.meter.awaited(false);
      if (writer.post) this.#turnAway(writer.post);
      writer.post = undefined;
    }
    this.#waiter.wake();
  }

  /** A broken connection would only make the segment try again, for five minutes. */
  #turnAway({ response }: Call): void {
    refuse(response, 500, messageOf(this.#failure ?? 'the transfer has ended'));
  }

  #expect(post: Post): void {
    const { writer } = post;
    // The segment has given up on its earlier try, whether or not the network has told us.
    if (writer.post) {
      this.#waiting.delete(writer.post);
      writer.post.request.destroy();
    }
    writer.post = post;
    writer.meter.awaited(false);
    this.#waiting.add(post);
    this.#readWaiting();
  }

  #readWaiting(): void {
    for (const post of this.#waiting) {
      if (this.#heldBytes >= BUFFER_BYTES) return;
      // One long and slow body must leave room for the other segments.
      const reserved = Math.min(post.bytes, TRUSTED_BYTES);
      this.#waiting.delete(post);
      this.#heldBytes += reserved;
      post.writer.meter.awaited(true);
      readBody(post, post.bytes, (body) => {
        this.#heldBytes -= reserved;
        if (post.writer.post === post) this.#take(post, body);
        this.#readWaiting();
      });
    }
  }

  #take(post: Post, data: Buffer | undefined): void {
    const { writer } = post;
    writer.post = undefined;
    writer.meter.awaited(true);
    if (!data) return;
    if (data.length > 0) {
      if (data.at(-1) !== LINE_FEED) return refuse(post.response, 400, 'the block ends inside a row');
      const block = { data, rows: countRows(data, this.#format) };
      writer.meter.count(block);
      this.#heldBytes += data.length;
      this.#received.push(block);
      this.#waiter.wake();
    }
    writer.sequence++;
    acknowledge(post);
  }
}

function acknowledge({ response }: Call): void {
  response.writeHead(200, { 'X-GP-PROTO': 0, 'Content-Length': 0 }).end();
}
