import type { SegmentFigures } from '../gpfdist/endpoint';
import type { Block } from '../rows/block';
import type { Source } from '../rows/stream';
import type { Progress, Side } from './events';

const SHOWN_AS_STALLED_SECONDS = 5;

/** Counts what passes between the source and the sink, and knows which of them is being waited for. */
export class Meter {
  rowsPassed = 0;
  bytes = 0;
  connections = 0;
  mostConnections = 0;
  estimatedRows?: number;
  readonly rejected: Record<Side, number> = { source: 0, target: 0 };
  private readonly startedAt = performance.now();
  private waiting?: { readonly side: Side; readonly since: number };
  private source?: Source;
  private readonly segments = { source: new SegmentTotals(), target: new SegmentTotals() };

  seconds(): number {
    return Math.round(performance.now() - this.startedAt) / 1000;
  }

  /** Without a side, the run waits for neither: it is queued, say. */
  waitFor(side?: Side): void {
    this.waiting = side && { side, since: performance.now() };
  }

  waited(): Progress['stalled'] {
    const { waiting } = this;
    return waiting && { waitingFor: waiting.side, seconds: (performance.now() - waiting.since) / 1000 };
  }

  reject(side: Side): void {
    this.rejected[side]++;
    this.waitFor(this.waiting?.side);
  }

  connected(change: 1 | -1): void {
    this.connections += change;
    this.mostConnections = Math.max(this.mostConnections, this.connections);
  }

  watchSegments(side: Side, figures: () => SegmentFigures[]): void {
    this.segments[side].follow(figures);
  }

  async *count(source: Source, blocks: AsyncIterable<Block>): AsyncGenerator<Block> {
    this.source = source;
    this.waitFor('source');
    for await (const block of blocks) {
      this.rowsPassed += block.rows;
      this.bytes += block.data.length;
      this.waitFor('target');
      yield block;
      this.waitFor('source');
    }
    this.waitFor('target');
  }

  progress(): Progress {
    const rowsRead = this.rowsPassed + this.rejected.source;
    const waited = this.waited();
    const byEstimate = this.estimatedRows ? Math.min(0.99, rowsRead / this.estimatedRows) : undefined;
    return {
      seconds: this.seconds(),
      rowsRead,
      rowsWritten: this.rowsPassed - this.rejected.target,
      rowsRejected: this.rejected.source + this.rejected.target,
      bytes: this.bytes,
      fraction: this.source?.fraction?.() ?? byEstimate,
      connections: this.connections,
      segments: { source: this.segments.source.now(), target: this.segments.target.now() },
      stalled: waited && waited.seconds >= SHOWN_AS_STALLED_SECONDS ? waited : undefined,
    };
  }
}

/** Each segment's figures, added up over the statements of a run. */
class SegmentTotals {
  private earlier: SegmentFigures[] = [];
  private current?: () => SegmentFigures[];

  follow(figures: () => SegmentFigures[]): void {
    this.earlier = this.now();
    this.current = figures;
  }

  now(): SegmentFigures[] {
    const totals = new Map(this.earlier.map((segment) => [segment.id, segment]));
    for (const segment of this.current?.() ?? []) {
      const { rows = 0, bytes = 0 } = totals.get(segment.id) ?? {};
      totals.set(segment.id, { ...segment, rows: rows + segment.rows, bytes: bytes + segment.bytes });
    }
    return [...totals.values()].sort((a, b) => a.id - b.id);
  }
}
