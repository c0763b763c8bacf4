import { countMismatch } from '../databases/problems';
import type { StreamContext } from '../rows/stream';
import { keepFreedMemory } from '../workers/keep-freed-memory';
import type { Part } from './ends';
import type { Environment } from './environment';
import type { Result, Side } from './events';
import { makePlan, type Prepared } from './make-plan';
import type { Plan } from './plan';
import { publish } from './publish';
import { openRejects } from './rejects';
import { Run } from './run';
import type { Spec } from './spec';
import { untilAborted } from './until-aborted';

/** One source into one target. Never rejects. */
export async function runOne(spec: Spec, env: Environment, dryRun: boolean): Promise<Result> {
  const run = new Run(spec, env);
  try {
    const prepared = await makePlan(run, dryRun);
    const { plan } = prepared;
    run.adopt(plan);
    if (dryRun) return await run.end('planned');
    if (plan.skipped) return await run.end('skipped');
    for (const part of partsOf(plan)) await move(part, prepared, run);
    return await run.end('done');
  } catch (error) {
    run.fail(error);
    return run.end();
  }
}

/** Read, write, compare the counts, publish. */
async function move(part: Part, prepared: Prepared, run: Run): Promise<void> {
  const { meter, published } = run;
  const rejects = await openRejects(prepared, run);
  const context = (side: Side): StreamContext => ({
    signal: run.signal,
    warn: run.warn,
    reject: (row) => rejects.add(side, row),
  });

  run.enter('moving');
  keepFreedMemory();
  const source = await prepared.source.open(part, context('source'));
  const sink = await prepared.target.open(part, context('target'));
  const committed = run.hold(() => sink.abort());
  if (sink.irrevocable) published.target = 'partly';
  const passedBefore = meter.rowsPassed;
  const written = await sink.write(meter.count(source, untilAborted(source.blocks, run)));

  run.enter('verifying');
  if (prepared.plan.source.kind === 'location') meter.rowsPassed += written;
  else requireEqual(source.rowCount() - rejects.count('source'), meter.rowsPassed - passedBefore);
  requireEqual(meter.rowsPassed - passedBefore - rejects.count('target'), written);
  const receipt = await sink.prepare();
  await rejects.keep();

  run.enter('committing');
  meter.waitFor('target');
  await publish(sink, receipt, part.windows?.at(-1)?.markAfter, prepared, run);
  committed();
  published.rowsWritten += written;
  published.target = part.last ? 'written' : 'partly';
  if (prepared.plan.strategy?.kind.endsWith('-batch'))
    published.batches = [...(published.batches ?? []), ...(source.windowRows?.() ?? [])];
}

function requireEqual(sent: number, arrived: number): void {
  if (sent !== arrived) throw countMismatch(sent, arrived);
}

/** A file is published once, whatever the strategy. */
function partsOf({ strategy, target }: Plan): Part[] {
  const { kind, windows } = strategy ?? {};
  if (kind !== 'incremental-batch' || target.kind === 'file' || !windows?.length)
    return [{ windows, first: true, last: true }];
  return windows.map((window, index) => ({
    windows: [window],
    first: index === 0,
    last: index === windows.length - 1,
  }));
}
