import { Ban, CircleCheck, CircleMinus, CircleX, Clock, Play, type LucideIcon } from 'lucide-react';
import type { Result, RunRecord } from '../../core/api/public';
import type { Tone } from '../design';
import { endsOfPlan, endsOfSpec, type Ends } from '../plan/ends';

export type RunStatus = Result['status'] | 'queued' | 'running';

export const statusOf = ({ result, stage }: RunRecord): RunStatus =>
  result?.status ?? (stage === 'queued' ? 'queued' : 'running');

export const statusLooks: Record<RunStatus, { icon: LucideIcon; tone: Tone }> = {
  queued: { icon: Clock, tone: 'neutral' },
  running: { icon: Play, tone: 'accent' },
  done: { icon: CircleCheck, tone: 'success' },
  skipped: { icon: CircleMinus, tone: 'neutral' },
  planned: { icon: CircleMinus, tone: 'neutral' },
  cancelled: { icon: Ban, tone: 'neutral' },
  failed: { icon: CircleX, tone: 'danger' },
};

export const isJobRun = ({ spec: { source } }: RunRecord) =>
  source.kind === 'database' && (source.tables ?? source.schema) !== undefined;

/** A job's plan is that of one table, so its spec names it better. */
export const endsOfRun = (run: RunRecord): Ends =>
  run.plan && !isJobRun(run) ? endsOfPlan(run.plan) : endsOfSpec(run.spec);
