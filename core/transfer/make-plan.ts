import { checkConnectionCount } from '../guards/read-connections';
import type { MarkLock } from '../store/marks';
import { openDatabaseDestination } from './database-destination';
import { openDatabaseOrigin, type DatabaseOrigin } from './database-origin';
import type { Destination, Origin, PlannedSource, PlannedTarget } from './ends';
import { openFileDestination } from './file-destination';
import { connectLines, lineTo, type Line } from './lines';
import { locationOrigin } from './location-origin';
import { nothingToWrite } from './mapping-problems';
import type { Plan } from './plan';
import { planStrategy } from './plan-strategy';
import type { Run } from './run';

/** A plan, with the open ends that will carry it out. */
export interface Prepared {
  readonly plan: Plan;
  readonly origin: Origin;
  readonly destination: Destination;
  readonly source: PlannedSource;
  readonly target: PlannedTarget;
  readonly markLock?: MarkLock;
}

async function openEnds(
  run: Run,
): Promise<{ origin: Origin | DatabaseOrigin; destination: Destination; takeTurns: boolean }> {
  const { source, target, mapping } = run.spec;
  run.enter('connecting');
  // A file is opened first: waiting for a pipe's first bytes should hold no connection.
  const file =
    source.kind === 'file' ? await (await import('./file-origin')).openFileOrigin(source, run) : undefined;
  const from = source.kind === 'database' ? await lineTo(source.connection, 'source', run) : undefined;
  const to = target.kind === 'database' ? await lineTo(target.connection, 'target', run) : undefined;
  await connectLines(
    [from, to].filter((line) => line !== undefined),
    run,
  );

  run.enter('planning');
  const origin =
    source.kind === 'database'
      ? await openDatabaseOrigin(source, from as Line, to, run)
      : source.kind === 'location'
        ? locationOrigin(source, mapping)
        : (file as Origin);
  const destination =
    target.kind === 'database'
      ? await openDatabaseDestination(target, to as Line, origin, run)
      : await openFileDestination(target, origin, run);
  return { origin, destination, takeTurns: from?.takesTurnsWith !== undefined };
}

/** Changes nothing in any file or database. */
export async function makePlan(run: Run, dryRun: boolean): Promise<Prepared> {
  const { strategy, maxConnections } = run.spec;
  const guarded = checkConnectionCount(maxConnections);
  const { origin, destination, takeTurns } = await openEnds(run);
  const { skipped } = destination;

  const columns = await origin.columns(destination.keeps);
  const mapped = skipped
    ? {
        targets: columns.names.map((name) => ({ name, type: { kind: 'text' }, nullable: true }) as const),
        warnings: [],
      }
    : await destination.map(columns);
  const wanted = mapped.targets.flatMap((as, index) => (as ? [{ index, as }] : []));
  if (wanted.length === 0) throw nothingToWrite();
  const written = wanted.map(({ as }) => as);

  const { hwm } = strategy ?? {};
  const windows =
    strategy && hwm !== undefined && 'line' in origin && !skipped
      ? await planStrategy({ ...strategy, hwm }, origin, destination, run, dryRun)
      : undefined;
  const source = await origin.plan(wanted, await destination.prefers(written), windows?.plan);
  const target = await destination.plan(written, source);

  const read = source.plan.kind === 'database' ? source.plan.read : undefined;
  const write = target.plan.kind === 'database' ? target.plan.write : undefined;
  const plan: Plan = {
    source: source.plan,
    target: target.plan,
    route: (write ?? read)?.route,
    reason: (write ?? read)?.reason,
    columns: columns.names.map((name, index) => ({
      source: name,
      header: columns.named && columns.headers[index] !== name ? columns.headers[index] : undefined,
      target: mapped.targets[index],
    })),
    strategy: windows?.plan,
    connections: takeTurns ? 1 : (read?.connections ?? 0) + (write?.connections ?? 0),
    estimate: source.estimate,
    skipped,
    warnings: [
      ...guarded,
      ...source.warnings,
      ...mapped.warnings,
      ...(windows?.plan.warnings ?? []),
      ...target.plan.write.warnings,
    ],
  };
  return { plan, origin, destination, source, target, markLock: windows?.lock };
}
