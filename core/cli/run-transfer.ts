import type { Result, Spec } from '../api/public';
import { canAsk, missingSecret, unlock } from './ask-secrets';
import { collectSeldom } from './collect-seldom';
import type { Invocation, Report } from './invocation';
import { usage } from './problems';
import { isTerminal, showStatus } from './terminal';
import { planLines } from './text/plan-text';
import { progressLine, type Moment } from './text/progress-text';
import { resultLines } from './text/result-text';

export async function runTransfer(invocation: Invocation, spec: Spec, dryRun = false): Promise<Report> {
  const outputTaken = !dryRun && spec.target.kind === 'file' && spec.target.path === '-';
  if (outputTaken && invocation.json) {
    throw usage(
      '--json and --to - cannot share standard output.',
      'Write the rows to a file, or leave out --json.',
    );
  }

  let result = await watched(invocation, spec, dryRun);
  // Rows that were typed or piped in cannot be read a second time.
  const repeatable =
    result.target === 'untouched' && !(spec.source.kind === 'file' && spec.source.path === '-');
  if (missingSecret(result.error) && repeatable && canAsk()) {
    const sides = [spec.source, spec.target];
    await unlock(
      invocation,
      sides.flatMap((side) => (side.kind === 'database' ? [side.connection] : [])),
    );
    result = await watched(invocation, spec, dryRun);
  }

  for (const warning of [...(result.plan?.warnings ?? []), ...result.warnings]) invocation.warn(warning);
  const { status, error, plan } = result;
  const planned = status === 'planned' && plan;
  const data = { ...figuresOf(result), ...(planned && { plan }) };
  return {
    status,
    error,
    data,
    outputTaken,
    confirms: !planned && !error,
    lines: planned
      ? [...planLines(plan), '', 'This is a plan only: nothing was changed.']
      : resultLines(result),
  };
}

/** A result's fields as `--json` promises them. */
export function figuresOf(result: Result): object {
  const { route = null, rowsRead, rowsWritten, rowsRejected, bytes, seconds, connections } = result;
  const { target, rejectsFile, batches, mark } = result;
  const tables = result.tables?.map((each) => ({
    table: each.table,
    status: each.status,
    ...figuresOf(each),
    error: each.error,
  }));
  const figures = {
    route,
    rowsRead,
    rowsWritten,
    rowsRejected,
    bytes,
    seconds: Number(seconds.toFixed(3)),
    connections,
  };
  return { ...figures, target, rejectsFile, batches, mark, tables };
}

async function watched(
  { core, signal, quiet, warn }: Invocation,
  spec: Spec,
  dryRun: boolean,
): Promise<Result> {
  const rowsOnScreen = spec.target.kind === 'file' && spec.target.path === '-' && process.stdout.isTTY;
  const drawn = isTerminal(process.stderr) && !quiet && !rowsOnScreen;
  let moment: Moment = { stage: 'connecting' };
  const stop = core.listen((message) => {
    if (message.kind !== 'run') return;
    const { event } = message;
    if (event.kind === 'warning') warn(event.warning);
    else if (event.kind === 'table') moment = { stage: 'planning', job: event };
    else moment = { ...moment, ...event };
    if (event.kind === 'progress') collectSeldom();
    if (drawn) showStatus(progressLine(moment, process.stderr.columns || 80));
  });
  try {
    return await core.transfer(spec, { dryRun, signal });
  } finally {
    stop();
    showStatus('');
  }
}
