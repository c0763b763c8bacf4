import type { Block } from '../rows/block';
import type { SegmentFigures } from './endpoint';

const STALL_MS = 10_000;

/** One segment's figures. It counts as stalled only while we wait for it, never while it waits for us. */
export class Meter {
  #rows = 0;
  #bytes = 0;
  #end: 'done' | 'failed' | undefined;
  #awaitedSince: number | undefined;

  constructor(readonly id: number) {}

  get bytes(): number {
    return this.#bytes;
  }

  get ended(): boolean {
    return this.#end !== undefined;
  }

  count({ data, rows }: Block): void {
    this.#rows += rows;
    this.#bytes += data.length;
  }

  /** Starts the wait anew, or stops it. */
  awaited(waiting: boolean): void {
    this.#awaitedSince = waiting ? performance.now() : undefined;
  }

  /** The first ending stands. */
  end(state: 'done' | 'failed'): void {
    this.#end ??= state;
  }

  figures(): SegmentFigures {
    const stalled = performance.now() - (this.#awaitedSince ?? Infinity) >= STALL_MS;
    const state = this.#end ?? (stalled ? 'stalled' : 'active');
    return { id: this.id, rows: this.#rows, bytes: this.#bytes, state };
  }
}

export function figuresOf(segments: Iterable<{ readonly meter: Meter }>): SegmentFigures[] {
  return Array.from(segments, ({ meter }) => meter.figures()).sort((a, b) => a.id - b.id);
}
