import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { dataFrames, DONE, get, openPost, type SegmentCall } from '../segment-client';
import { SqlError } from './messages';

export const SEGMENTS = 3;

/**
 * How segment 1 misbehaves. The first five strike at its second block, so the data must be a few hundred kB.
 * - `repeat`: sends the block twice.
 * - `drop`: sends it, loses the reply and sends it again. In a load, its connection breaks.
 * - `break-off`: breaks off inside it and sends it again. In a load, its connection breaks.
 * - `skip`: loses the block without a word.
 * - `stall`: does nothing more until the statement is cancelled.
 * - `delay`: starts only after the others have had time to finish.
 * - `never`: does not call at all, and says nothing of it.
 * - `second-scan`: calls as part of another scan.
 * - `unreachable`: no segment can connect, in Plumline's round trip either.
 */
export type Fault =
  'repeat' | 'drop' | 'break-off' | 'skip' | 'stall' | 'delay' | 'never' | 'second-scan' | 'unreachable';

const BLOCK_BYTES = 64 << 10;
const DELAY_MS = 500;
const RETRY_MS = 50;
const MOST_TRIES = 40;

/** One segment's part in one statement. */
export class Segment {
  readonly #fault?: Fault;
  readonly #call: SegmentCall;
  #blocks = 0;
  #sequence = 0;
  #rows: Buffer[] = [];
  #bytes = 0;

  constructor(
    readonly id: number,
    readonly url: string,
    readonly signal: AbortSignal,
    fault?: Fault,
  ) {
    this.#fault = id === 1 || fault === 'unreachable' ? fault : undefined;
    const scan = this.#fault === 'second-scan' ? '1' : '0';
    this.#call = { segment: id, segments: SEGMENTS, scan, options: { signal } };
  }

  /** Whole rows: the frames of a readable external table or, when `plain`, a body as curl would fetch it. */
  async *read(plain: boolean) {
    try {
      if (!(await this.#starts())) return;
      const reply = await get(plain ? this.url.replace('<SEGID>', String(this.id)) : this.url, this.#call);
      this.#check(reply);
      for await (const block of plain ? wholeRows(reply) : dataFrames(reply)) {
        const fault = await this.#faultNow();
        if (fault === 'drop' || fault === 'break-off') throw new Error('gpfdist server closed connection');
        if (fault !== 'skip') yield block;
      }
    } catch (error) {
      throw this.#failure(error);
    }
  }

  /** Writes a row to a writable external table; with no row, closes it. */
  async write(row?: Buffer) {
    try {
      if (row) this.#rows.push(row);
      this.#bytes += row?.length ?? 0;
      if (this.#bytes >= (row ? BLOCK_BYTES : 1)) await this.#flush();
      if (!row && this.#sequence > 0) await this.#post(Buffer.alloc(0), DONE);
    } catch (error) {
      throw this.#failure(error);
    }
  }

  async #flush() {
    const body = Buffer.concat(this.#rows.splice(0));
    this.#bytes = 0;
    if (this.#sequence === 0) {
      if (!(await this.#starts())) return;
      this.#sequence = 1;
      await this.#post(Buffer.alloc(0));
    }
    this.#sequence++;
    const fault = await this.#faultNow();
    if (fault === 'drop' || fault === 'break-off') {
      const { sent } = openPost(this.url, this.#sequence, body.length, this.#call);
      await new Promise((written) => sent.write(fault === 'drop' ? body : body.subarray(0, 1000), written));
      sent.destroy();
    }
    if (fault === 'repeat') await this.#post(body);
    if (fault !== 'skip') await this.#post(body);
  }

  async #post(body: Buffer, headers = {}) {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const { sent, reply } = openPost(this.url, this.#sequence, body.length, { ...this.#call, headers });
      sent.end(body);
      const answer = await reply.catch(() => undefined);
      if (answer && answer.resume().statusCode !== 408) return this.#check(answer);
      await sleep(RETRY_MS, undefined, { signal: this.signal });
    }
    throw new Error(`error when connecting to gpfdist ${this.url}, quit after ${MOST_TRIES} tries`);
  }

  async #starts() {
    if (this.#fault === 'unreachable') throw new Error(`connection with gpfdist failed for "${this.url}"`);
    if (this.#fault === 'delay') await sleep(DELAY_MS, undefined, { signal: this.signal });
    return this.#fault !== 'never';
  }

  async #faultNow() {
    const fault = ++this.#blocks === 2 ? this.#fault : undefined;
    if (fault === 'stall' && !this.signal.aborted) await once(this.signal, 'abort');
    this.signal.throwIfAborted();
    return fault;
  }

  #check({ statusCode, statusMessage }: { statusCode?: number; statusMessage?: string }) {
    if (statusCode === 200) return;
    throw new Error(`http response code ${statusCode} from gpfdist (${this.url}): ${statusMessage}`);
  }

  #failure(error) {
    if (this.signal.aborted) return this.signal.reason;
    return SqlError.of('08006', `${error.message}  (seg${this.id} slice1 127.0.0.1:${7001 + this.id} pid=1)`);
  }
}

async function* wholeRows(body: AsyncIterable<Buffer>) {
  let rest: Buffer[] = [];
  for await (const chunk of body) {
    const end = chunk.lastIndexOf('\n') + 1;
    if (end > 0) yield { line: undefined, data: Buffer.concat([...rest, chunk.subarray(0, end)]) };
    rest = [...(end > 0 ? [] : rest), chunk.subarray(end)];
  }
}
