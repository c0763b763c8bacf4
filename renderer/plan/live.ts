import { createContext } from 'react';
import type { Progress, Side } from '../../core/api/public';
import type { SegmentLoad } from './segment-loads';
import type { Line } from './shapes';

/** What a run has reported. Absent parts are not drawn. */
export interface Live {
  readonly progress?: Progress;
  /** The report before the latest, while the run goes on. */
  readonly previous?: Progress;
  readonly rows?: Readonly<Record<Side, number>>;
  readonly ended?: 'well' | 'badly' | 'early';
}

export const LiveContext = createContext<Live & { loads?: Record<Side, Map<number, SegmentLoad>> }>({});

function passed(progress: Progress | undefined, { side, segments }: Line): number {
  if (!progress) return 0;
  if (!segments) return side === 'source' ? progress.rowsRead : progress.rowsWritten;
  return progress.segments[side].reduce(
    (sum, { id, bytes }) => (segments.includes(id) ? sum + bytes : sum),
    0,
  );
}

/** A line flows only if its own figure grew between the last two reports. */
export function lineState(line: Line, { progress, previous, ended }: Live) {
  if (line.carries === 'commands' || !progress) return 'planned';
  if (!ended && passed(progress, line) > passed(previous, line)) return 'flowing';
  return passed(progress, line) > 0 && (ended ?? 'well') === 'well' ? 'used' : 'unused';
}
