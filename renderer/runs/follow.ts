import type { Progress, RunEvent, RunRecord } from '../../core/api/public';
import { addSample, type Sample } from './pace';

/** A record, with what only a page that watched the run can know. */
export interface Run extends RunRecord {
  readonly previous?: Progress;
  readonly samples?: readonly Sample[];
  readonly table?: Extract<RunEvent, { kind: 'table' }>;
}

export function afterEvent(run: Run, event: RunEvent): Run {
  switch (event.kind) {
    case 'stage':
      return { ...run, stage: event.stage };
    case 'planned':
      return { ...run, plan: event.plan };
    case 'warning':
      return { ...run, warnings: [...run.warnings, event.warning] };
    case 'table':
      return { ...run, table: event };
    case 'progress': {
      const { progress } = event;
      return { ...run, progress, previous: run.progress, samples: addSample(run.samples ?? [], progress) };
    }
  }
}

/** A record may be older than the events already seen, and a list's records have no plan. */
export function afterRecord(run: Run | undefined, record: RunRecord): Run {
  if (!run) return record;
  const plan = record.plan ?? run.plan;
  if (run.result && !record.result) return { ...run, plan: run.plan ?? plan };
  const progress = record.result ? (record.progress ?? run.progress) : (run.progress ?? record.progress);
  return { ...run, ...record, stage: record.stage, plan, progress };
}
