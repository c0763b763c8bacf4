import type { ReadPlan, ReadRequest, Selection } from '../databases/plans';
import type { Notice } from '../errors/notice';
import { budget, serverOf } from '../guards/budget';
import { connectionsLowered, describeLimits, endsTakeTurns } from '../guards/problems';
import { wantedConnections } from '../guards/read-connections';
import { windowCondition } from '../strategies/window-condition';
import { checkRoute, type Origin } from './ends';
import type { Line } from './lines';
import { sourceColumns } from './mapping';
import type { Run } from './run';
import { select } from './selection';
import type { DatabaseSource } from './spec';
import { spooled } from './spool';

export interface DatabaseOrigin extends Origin {
  readonly line: Line;
  readonly selection: Selection;
}

export async function openDatabaseOrigin(
  source: DatabaseSource,
  line: Line,
  other: Line | undefined,
  run: Run,
): Promise<DatabaseOrigin> {
  const session = await line.session();
  const { server } = session;
  const route = source.route ?? (other ? undefined : run.spec.route) ?? 'auto';
  checkRoute(route, server, server.capabilities.readRoutes);
  const selection = await select(session, source);
  const { table } = selection;

  return {
    line,
    selection,
    name: table?.name ?? 'query',
    files: [],
    database: { identity: server.identity, table },
    columns: async () => sourceColumns(selection.columns.map(({ name }) => name)),
    typedColumns: async () => selection.columns,

    async plan(wanted, format, strategy) {
      const pick = <T>(all: readonly T[]) => wanted.flatMap(({ index }) => all.slice(index, index + 1));
      const picked = { ...selection, list: pick(selection.list), columns: pick(selection.columns) };
      const request = { selection: picked, route, format, partitioning: source.partitions ?? {} };
      const { read, warnings } = await planWithinBudget(request, line, other, run);
      const { connection } = line;
      return {
        plan: {
          kind: 'database',
          connection: connection.name,
          server,
          budget: budget.viewOf(connection),
          read,
        },
        format: read.format,
        estimate: read.estimate ?? { rows: table?.estimatedRows, bytes: table?.bytes },
        knownBytes: table?.bytes,
        warnings: [...warnings, ...read.warnings],

        async open({ windows }, context) {
          const reading = await line.session();
          const { expression = '', type = 'integer' } = strategy ?? {};
          const literal = (value: string) => reading.dialect.literal(value, type);
          const conditions = windows?.map((window) => windowCondition(expression, window, literal)) ?? [
            undefined,
          ];
          const rows = reading.openSource(read, conditions, {
            ...context,
            extraSession: line.extraSession,
            watchSegments: (figures) => run.meter.watchSegments('source', figures),
          });
          return line.takesTurnsWith ? { ...rows, blocks: await spooled(rows.blocks, run) } : rows;
        },
      };
    },
  };
}

async function planWithinBudget(
  request: Omit<ReadRequest, 'connections'>,
  line: Line,
  other: Line | undefined,
  run: Run,
): Promise<{ read: ReadPlan; warnings: Notice[] }> {
  const session = await line.session();
  const { connection } = line;
  const { count, column } = request.partitioning;
  const { maxConnections } = run.spec;
  const forTarget = other && serverOf(other.connection) === serverOf(connection) ? 1 : 0;
  const wish = wantedConnections({
    maxConnections: maxConnections && Math.max(1, maxConnections - forTarget),
    partitions: count,
    splits: column !== undefined,
    bytes: request.selection.table?.bytes,
  });
  const planned = await session.planRead({ ...request, connections: wish.count });

  // This run's own connection is among those held already.
  const granted = line.takesTurnsWith ? 1 : Math.max(1, budget.free(connection) + 1);
  const limits = describeLimits(budget.viewOf(connection).limits ?? {}, connection.settings.maxConnections);
  const asked = count !== undefined || column !== undefined;
  const wanted =
    asked && planned.partitions.length > 0
      ? Math.max(planned.connections, Math.min(wish.count, count ?? 0))
      : planned.connections;
  return {
    read: { ...planned, connections: Math.min(planned.connections, granted) },
    warnings: [
      ...(planned.connections > 1 ? wish.warnings : []),
      ...(wanted > granted ? [connectionsLowered(wanted, granted, limits)] : []),
      ...(line.takesTurnsWith ? [endsTakeTurns(connection.name)] : []),
    ],
  };
}
