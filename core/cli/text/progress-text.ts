import type { Progress, Stage } from '../../api/public';
import { printable } from '../terminal';
import { counted, duration, size } from './figures';

/** Where a run stands. */
export interface Moment {
  readonly stage: Stage;
  readonly progress?: Progress;
  readonly job?: { readonly table: string; readonly index: number; readonly count: number };
}

const STAGES: Record<Stage, string> = {
  queued: 'Waiting for a connection',
  connecting: 'Connecting',
  planning: 'Planning',
  moving: 'Copying',
  verifying: 'Verifying',
  committing: 'Committing',
};
const BAR = 20;

/** Always narrower than the terminal: a line that wraps cannot be redrawn. */
export function progressLine({ stage, progress, job }: Moment, columns: number): string {
  const title = job ? `${STAGES[stage]} ${job.table} (${job.index + 1}/${job.count})` : STAGES[stage];
  const line = [title, ...(progress ? figures(progress) : [])].join('  ');
  return [...printable(line)].slice(0, columns - 1).join('');
}

function figures({ fraction, rowsRead, rowsRejected, bytes, seconds, stalled }: Progress): string[] {
  const part = fraction === undefined ? undefined : Math.min(Math.max(fraction, 0), 1);
  const parts = [counted(rowsRead, 'row')];
  if (part !== undefined) {
    parts.unshift(`${'█'.repeat(Math.floor(part * BAR)).padEnd(BAR, '░')} ${Math.floor(part * 100)}%`);
  }
  if (rowsRejected > 0) parts.push(`${rowsRejected} rejected`);
  if (stalled) return [...parts, `waiting ${duration(stalled.seconds)} for the ${stalled.waitingFor}`];
  if (seconds > 0) parts.push(`${size(bytes / seconds)}/s`);
  if (part && part < 1 && seconds > 1) parts.push(`${duration((seconds * (1 - part)) / part)} left`);
  return parts;
}
