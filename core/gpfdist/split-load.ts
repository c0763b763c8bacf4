import type { ServerResponse } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../errors/plumline-error';
import type { Block } from '../rows/block';
import { BUFFER_BYTES, refuse, wholeNumber, type Call, type Handler } from './call';
import { joinedFor } from './join-blocks';
import { figuresOf, Meter } from './meter';
import { secondScan } from './problems';
import { send } from './send';
import { Waiter } from './waiter';

interface Part {
  readonly block: Block;
  release(): void;
}

/** One segment's rows, on their way. */
interface Lane {
  readonly meter: Meter;
  /** Parts that came before the segment called. */
  readonly early: Part[];
  unsent: number;
  response?: ServerResponse;
}

/**
 * Gives each segment its own rows as a chunked HTTP body, whose last chunk is sent only after the last row:
 * any other ending makes curl fail. Segments load side by side, so waiting for the slowest cannot deadlock.
 */
export class SplitLoad implements Handler {
  readonly #source: AsyncIterator<Block>;
  readonly #split: (block: Block) => Block[];
  readonly #lanes: Lane[];
  readonly #waiter = new Waiter();
  #state: 'new' | 'flowing' | 'complete' | 'broken' = 'new';
  #heldBytes = 0;
  #failure: unknown;

  constructor(blocks: AsyncIterable<Block>, segments: number, split: (block: Block) => Block[]) {
    this.#source = joinedFor(segments, blocks)[Symbol.asyncIterator]();
    this.#split = split;
    this.#lanes = Array.from({ length: segments }, (_, id) => ({
      meter: new Meter(id),
      early: [],
      unsent: 0,
    }));
  }

  answer({ request, response, rest }: Call): void {
    const id = wholeNumber(rest.slice(1));
    if (id === undefined || request.method !== 'GET' || request.httpVersion !== '1.1') {
      return refuse(response, 400, "not a request for a segment's rows");
    }
    if (this.#state === 'broken') return refuse(response, 500, messageOf(this.#failure));
    const lane = this.#lanes[id];
    // While a cluster is being expanded, it has segments that the table does not use.
    if (!lane) return void response.writeHead(200, { Connection: 'close' }).end();
    if (lane.response) {
      const problem = secondScan(id);
      this.#failure ??= problem;
      return refuse(response, 409, problem.message);
    }
    lane.response = response;
    response.on('close', () => lane.meter.end('failed'));
    response.writeHead(200, { 'Content-Type': 'text/plain', Connection: 'close' }).flushHeaders();
    for (const part of lane.early.splice(0)) this.#send(lane, response, part);
    this.#endIfComplete(lane);
    if (this.#state === 'new') void this.#pump();
  }

  /** A segment that has not called is listed once it holds the others up. */
  segments() {
    return figuresOf(this.#lanes).filter(({ id, state }) => this.#lanes[id]?.response ?? state === 'stalled');
  }

  failure(): unknown {
    return this.#failure;
  }

  close(): void {
    this.#break();
    this.#source.return?.().catch(() => {});
  }

  async #pump(): Promise<void> {
    this.#state = 'flowing';
    try {
      while (this.#state === 'flowing') {
        const next = await this.#source.next();
        if (this.#state !== 'flowing') return;
        if (next.done) this.#state = 'complete';
        else this.#deal(next.value);
        await setImmediate();
        await this.#waiter.until(() => this.#heldBytes < BUFFER_BYTES || this.#state !== 'flowing');
      }
      for (const lane of this.#lanes) this.#endIfComplete(lane);
    } catch (error) {
      if (this.#state === 'flowing') this.#failure = error;
      this.#break();
    }
  }

  /** The parts may share one buffer, so all of it counts as held until the last of them has gone. */
  #deal(whole: Block): void {
    const bytes = whole.data.length;
    let holders = 1;
    const release = () => {
      if (--holders > 0) return;
      this.#heldBytes -= bytes;
      this.#waiter.wake();
    };
    this.#heldBytes += bytes;
    for (const [id, block] of this.#split(whole).entries()) {
      const lane = this.#lanes[id];
      if (!lane || block.data.length === 0) continue;
      holders++;
      if (lane.unsent++ === 0) lane.meter.awaited(true);
      if (lane.response) this.#send(lane, lane.response, { block, release });
      else lane.early.push({ block, release });
    }
    release();
  }

  #send(lane: Lane, response: ServerResponse, { block, release }: Part): void {
    send(response, block.data, (sent) => {
      if (sent) lane.meter.count(block);
      else lane.meter.end('failed');
      lane.meter.awaited(--lane.unsent > 0);
      release();
      this.#endIfComplete(lane);
    });
  }

  #endIfComplete({ meter, response, unsent }: Lane): void {
    if (this.#state !== 'complete' || !response || unsent > 0 || meter.ended) return;
    meter.end('done');
    response.end();
  }

  #break(): void {
    this.#state = 'broken';
    for (const { meter, response, early } of this.#lanes) {
      early.length = 0;
      meter.end('failed');
      if (!response?.writableEnded) response?.destroy();
    }
    this.#waiter.wake();
  }
}
