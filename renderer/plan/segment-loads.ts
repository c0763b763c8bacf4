import type { Plan, Progress, SegmentFigures, Side } from '../../core/api/public';

export interface SegmentLoad extends Omit<SegmentFigures, 'state'> {
  /** `idle` has not called. */
  readonly state: SegmentFigures['state'] | 'idle';
  /** Its rows against the busiest segment's, from 0 to 1. */
  readonly share: number;
  /** How many times the mean it carries, where that is enough to slow the run. */
  readonly skew?: number;
}

const skewFrom = 1.5;
/** Below this mean, a block or two make any spread look uneven. */
const fewestRowsForSkew = 20_000;

/**
 * A source's silent segment holds no rows, so it counts towards the mean. A target's may never be asked to
 * call: a cluster lets only so many read an external table.
 */
export function segmentLoads(
  side: Side,
  ids: readonly number[],
  figures: readonly SegmentFigures[],
): Map<number, SegmentLoad> {
  const most = Math.max(1, ...figures.map(({ rows }) => rows));
  const mean = figures.reduce((sum, { rows }) => sum + rows, 0) / (side === 'source' ? ids : figures).length;
  const loads = new Map<number, SegmentLoad>(
    ids.map((id) => [id, { id, rows: 0, bytes: 0, state: 'idle', share: 0 }]),
  );
  for (const segment of figures) {
    const skewed = mean >= fewestRowsForSkew && segment.rows >= mean * skewFrom;
    loads.set(segment.id, {
      ...segment,
      share: segment.rows / most,
      ...(skewed && { skew: segment.rows / mean }),
    });
  }
  return loads;
}

export function loadsOf(plan: Plan, { segments }: Progress): Record<Side, Map<number, SegmentLoad>> {
  const of = (side: Side) => {
    const end = plan[side];
    return segmentLoads(
      side,
      end.kind === 'database' ? end.server.segments.map(({ id }) => id) : [],
      segments[side],
    );
  };
  return { source: of('source'), target: of('target') };
}

type Trouble = 'failed' | 'stalled' | 'skewed';

export function troubleOf(loads: readonly SegmentLoad[]): Trouble | undefined {
  if (loads.some(({ state }) => state === 'failed')) return 'failed';
  if (loads.some(({ state }) => state === 'stalled')) return 'stalled';
  return loads.some(({ skew }) => skew !== undefined) ? 'skewed' : undefined;
}
