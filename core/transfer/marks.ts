import { createHash } from 'node:crypto';
import { withSession } from '../databases/sessions';
import { formatTableName } from '../databases/table-name';
import { settleFile } from '../files/file-sink';
import type { Outcome } from '../rows/stream';
import type { MarkIntent, MarkLock } from '../store/marks';
import type { DatabaseOrigin } from './database-origin';
import type { Destination } from './ends';
import { markUnsettled } from './problems';
import type { Run } from './run';

/** A query's text may be edited between runs, so it is not what its mark belongs to. */
export function entityOf({ selection: { table } }: DatabaseOrigin): string {
  return table ? formatTableName(table) : 'query';
}

/**
 * Transfers that read other rows, or feed other tables, must not share a mark. Files do share one, since each
 * increment usually goes to a new file.
 */
export function defaultMarkName(
  origin: DatabaseOrigin,
  expression: string,
  destination: Destination,
): string {
  const { query, where } = origin.selection;
  const rows = [query, where]
    .filter((part) => part !== undefined)
    .map((part) => part.trim().replace(/\s+/g, ' '));
  const digest =
    rows.length > 0 ? `~${createHash('sha256').update(rows.join('\n')).digest('hex').slice(0, 8)}` : '';
  const target = destination.settledBy.kind === 'file' ? 'files' : destination.name;
  return `${origin.line.connection.name}/${entityOf(origin)}${digest}/${expression}/to/${target}`;
}

/** Takes the mark for this run, and first settles what a run that died in its commit has left. */
export async function takeMark(name: string, destination: Destination, run: Run): Promise<MarkLock> {
  const lock = await run.env.marks.lock(name);
  run.hold(() => lock.release());
  const { intent } = lock.record;
  if (intent) {
    const outcome = await outcomeOf(intent, destination, run);
    if (outcome === 'unknown') throw markUnsettled(intent);
    await lock.settle(outcome);
  }
  return lock;
}

async function outcomeOf(
  { target, receipt }: MarkIntent,
  destination: Destination,
  run: Run,
): Promise<Outcome> {
  const { kind, name } = destination.settledBy;
  if (target.kind === kind && target.name === name) return destination.settle(receipt);
  if (target.kind === 'file') return settleFile(receipt);
  try {
    return await withSession(await run.env.connection(target.name), run.signal, (session) =>
      session.settle(receipt),
    );
  } catch {
    run.signal.throwIfAborted();
    return 'unknown';
  }
}
