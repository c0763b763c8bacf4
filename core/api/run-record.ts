import * as z from 'zod';
import type { Result, RunEvent } from '../transfer/events';
import type { Plan } from '../transfer/plan';
import type { RunRecord } from './contract';
import { interrupted } from './problems';

const part = z.looseObject({});
const outline = z.looseObject({
  id: z.string(),
  startedAt: z.iso.datetime(),
  spec: z.looseObject({ source: part, target: part }),
  warnings: z.array(part),
  result: z.looseObject({ status: z.string(), warnings: z.array(part) }).optional(),
});

/** Only the outline is checked: history is shown, never executed, and plans gain fields between releases. */
export const runRecordSchema = z.custom<RunRecord>((value) => outline.safeParse(value).success);

export function afterEvent(run: RunRecord, event: RunEvent): RunRecord {
  switch (event.kind) {
    case 'stage':
      return { ...run, stage: event.stage };
    case 'planned':
      return { ...run, plan: event.plan };
    case 'progress':
      return { ...run, progress: event.progress };
    case 'warning':
      return { ...run, warnings: [...run.warnings, event.warning] };
    case 'table':
      return run;
  }
}

export function afterResult({ stage, ...run }: RunRecord, result: Result): RunRecord {
  return { ...run, plan: result.plan ?? run.plan, warnings: result.warnings, result };
}

/** A result for a transfer that left no figures. */
export function failedResult(error: NonNullable<Result['error']>, target: Result['target']): Result {
  const figures = { rowsRead: 0, rowsWritten: 0, rowsRejected: 0, bytes: 0, seconds: 0, connections: 0 };
  return {
    status: error.code === 'cancelled' ? 'cancelled' : 'failed',
    ...figures,
    warnings: [],
    error,
    target,
  };
}

/** The plan is stored once, and without the file's first rows: history holds no data. */
export function toStored({ plan, result, ...run }: RunRecord): RunRecord {
  return { ...run, plan: plan && withoutSample(plan), result: result && withoutPlans(result) };
}

export function fromStored(run: RunRecord): RunRecord {
  return run.result
    ? run
    : afterResult(run, { ...failedResult(interrupted(), 'unknown'), warnings: run.warnings });
}

export function summaryOf({ plan, result, ...run }: RunRecord): RunRecord {
  return { ...run, ...(result && { result: withoutPlans(result) }) };
}

function withoutPlans({ plan, tables, ...result }: Result): Result {
  return {
    ...result,
    ...(tables && { tables: tables.map((each) => ({ ...withoutPlans(each), table: each.table })) }),
  };
}

function withoutSample(plan: Plan): Plan {
  const { source } = plan;
  return source.kind === 'file'
    ? { ...plan, source: { ...source, description: { ...source.description, sample: [] } } }
    : plan;
}
