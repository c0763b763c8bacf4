import type { TableDetails } from '../databases/catalog';
import type { ServerInfo } from '../databases/engine';
import type { TableOptions } from '../databases/options';
import type { WritePlan, WriteRequest } from '../databases/plans';
import { keyRequired, readOnlyConnection } from '../databases/problems';
import { withSession } from '../databases/sessions';
import { formatName, formatTableName, splitName } from '../databases/table-name';
import { atField } from '../errors/plumline-error';
import { budget } from '../guards/budget';
import { distinctNames } from '../rows/column-names';
import type { Column } from '../rows/column';
import { checkRoute, type Destination, type Origin, type Part } from './ends';
import type { Line } from './lines';
import { matchColumns, nameAmong } from './mapping';
import { layoutIgnored, noLocations, sameTable, SKIPPED, tableExists } from './problems';
import type { Run } from './run';
import type { DatabaseTarget } from './spec';
import { columnsOfNewTable, narrowings, unfilled } from './table-columns';

export async function openDatabaseDestination(
  target: DatabaseTarget,
  line: Line,
  origin: Origin,
  run: Run,
): Promise<Destination> {
  const { connection } = line;
  const { source, mapping, rejects, route = 'auto' } = run.spec;
  const { ifExists = 'append' } = target;
  if (connection.settings.readOnly) throw readOnlyConnection(connection.name);
  const { server, catalog } = await line.session();
  checkRoute(route, server, server.capabilities.writeRoutes);
  if (source.kind === 'location' && !server.capabilities.readsLocations) throw noLocations(server.product);

  const table = await atField('target.table', catalog.resolve(typedName(target, origin, server)));
  const name = formatTableName(table);
  const existing = await catalog.details(table);
  const sharesDatabase = origin.database?.identity === server.identity;
  const read = origin.database?.table;
  const skipped = existing !== undefined && ifExists === 'ignore';
  if (existing && ifExists === 'error') throw tableExists(name);
  if (sharesDatabase && read && formatTableName(read) === name && !skipped) throw sameTable(name);
  const mode = ifExists === 'ignore' || ifExists === 'error' ? 'append' : ifExists;
  const kept = mode === 'replace' ? undefined : existing;

  return {
    name: `${connection.name}/${name}`,
    settledBy: { kind: 'database', name: connection.name },
    skipped,
    discardsRows: existing !== undefined && (mode === 'replace' || mode === 'truncate'),
    keeps: kept?.columns.filter(({ generated }) => !generated),

    async map(columns) {
      const typed = kept && !origin.database ? [] : await origin.typedColumns();
      const { targets, warnings } = kept
        ? { targets: matchColumns(columns, mapping, kept, server.capabilities), warnings: [] }
        : await columnsOfNewTable(await line.session(), columns, typed, mapping);
      // A file's values are checked one by one as they are converted.
      const narrowed = origin.database ? narrowings(typed, targets) : [];
      return { targets, warnings: [...warnings, ...narrowed, ...(kept ? unfilled(kept, targets) : [])] };
    },

    prefers: async () => 'text',

    async plan(columns, { knownBytes }) {
      const request: WriteRequest = {
        table,
        existing,
        columns,
        mode,
        options: skipped ? {} : optionsOf(target, columns, kept, server, name),
        route,
        estimatedBytes: knownBytes,
        siftsBadRows: (rejects?.max ?? 0) > 0,
        sharesDatabase: sharesDatabase && !line.takesTurnsWith,
        location: source.kind === 'location' ? source : undefined,
      };
      const planned: WritePlan = skipped
        ? { ...request, route: 'copy', reason: SKIPPED, connections: 1, sql: [], warnings: [] }
        : await (await line.session()).planWrite(request);
      const ignored =
        !skipped &&
        (target.distribution ?? target.storage ?? target.compression) !== undefined &&
        (kept || !server.capabilities.distributesTables);
      const write = {
        ...planned,
        warnings: [
          ...planned.warnings,
          ...(ignored ? [layoutIgnored(name, kept ? undefined : server.product)] : []),
        ],
      };

      return {
        plan: {
          kind: 'database',
          connection: connection.name,
          server,
          budget: budget.viewOf(connection),
          ifExists,
          write,
        },
        async open(part, context) {
          const session = await line.session();
          const now = part.first ? existing : await session.catalog.details(table);
          const plan = part.first && part.last ? write : await session.planWrite(forBatch(write, part, now));
          return session.openSink(plan, {
            ...context,
            extraSession: line.extraSession,
            watchSegments: (figures) => run.meter.watchSegments('target', figures),
          });
        },
      };
    },

    async settle(receipt, afresh) {
      if (!afresh) return (await line.session()).settle(receipt);
      await line.close();
      return withSession(connection, afresh, (session) => session.settle(receipt));
    },
  };
}

function typedName({ table, schema }: DatabaseTarget, origin: Origin, { capabilities }: ServerInfo): string {
  const name = table ?? formatName(distinctNames([origin.name], capabilities.maxNameBytes)[0] ?? '');
  return schema === undefined || (table !== undefined && splitName(table).length > 1)
    ? name
    : `${schema}.${name}`;
}

/** With every column named as the table names it. */
function optionsOf(
  target: DatabaseTarget,
  columns: readonly Column[],
  kept: TableDetails | undefined,
  server: ServerInfo,
  table: string,
): TableOptions {
  const { before, after, analyze, storage, compression, compressionLevel, distribution } = target;
  const key = target.ifExists === 'upsert' ? (target.key ?? kept?.primaryKey ?? []) : undefined;
  if (key?.length === 0) throw keyRequired(table);
  const options = { before, after, analyze, key: key?.map((name) => nameAmong(name, columns, 'target.key')) };
  if (kept || !server.capabilities.distributesTables) return options;
  const spread = Array.isArray(distribution)
    ? distribution.map((name) => nameAmong(name, columns, 'target.distribution'))
    : distribution;
  return { ...options, storage, compression, compressionLevel, distribution: spread };
}

/** Emptying the table and the SQL before belong to the first batch; the SQL after and ANALYZE, to the last. */
function forBatch(write: WritePlan, { first, last }: Part, existing: TableDetails | undefined): WriteRequest {
  const {
    before,
    after,
    analyze = write.createSql !== undefined || write.mode === 'truncate',
  } = write.options;
  return {
    ...write,
    existing,
    mode: first || write.mode === 'upsert' ? write.mode : 'append',
    options: {
      ...write.options,
      before: first ? before : undefined,
      after: last ? after : undefined,
      analyze: last && analyze,
    },
  };
}
