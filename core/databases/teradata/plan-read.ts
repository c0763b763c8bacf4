import type { Notice } from '../../errors/notice';
import type { Column } from '../../rows/column';
import type { Session } from '../engine';
import type { ReadPlan, ReadRequest, Selection } from '../plans';
import { columnNotFound, noSharedSnapshot, unfitPartitionColumn } from '../problems';
import { rangeConditions } from '../range-partitions';
import { selectSql } from '../select-sql';
import { isOrdered } from '../sql-text';
import { quoteName } from '../table-name';
import type { Client } from './client';
import { unlessRefused } from './errors';
import * as problems from './problems';
import { onlyReading } from './statements';

const INTEGERS = ['smallint', 'integer', 'bigint'];
const ORDERED = [...INTEGERS, 'decimal', 'double', 'date', 'timestamp', 'timestamptz'];
const UNHASHABLE = /^(BLOB|CLOB|JSON|XML)/;

interface Reader extends Pick<Session, 'readOnly' | 'dialect' | 'catalog'> {
  readonly client: Client;
  readonly amps: number;
}

export async function planRead(reader: Reader, request: ReadRequest): Promise<ReadPlan> {
  const { selection } = request;
  const warnings: Notice[] = [];
  const partitions = await partitionsOf(reader, request, warnings);
  const connections = Math.max(1, Math.min(request.connections, partitions.length));
  if (connections > 1) warnings.push(noSharedSnapshot('Teradata'));
  const whole = (await wholeQuery(reader, selection)) ?? selectSql(selection);
  return {
    route: 'insert',
    reason: problems.READ_REASON,
    connections,
    sql: partitions.length > 0 ? partitions.map((partition) => selectSql(selection, partition)) : [whole],
    warnings,
    selection,
    format: 'text',
    partitions,
  };
}

/** Teradata allows neither ORDER BY nor WITH in a subquery, so a query that is read whole runs as it stands. */
async function wholeQuery(
  { catalog }: Reader,
  { query, where, list }: Selection,
): Promise<string | undefined> {
  if (query === undefined || where !== undefined) return undefined;
  const own = (await catalog.describe(query)).map(({ name }) => quoteName(name));
  return list.join() === '*' || list.join() === own.join() ? query : undefined;
}

async function partitionsOf(reader: Reader, request: ReadRequest, warnings: Notice[]): Promise<string[]> {
  const { selection, partitioning } = request;
  const { mode = 'hash', column: named } = partitioning;
  const count = partitioning.count ?? (named === undefined && !partitioning.mode ? 1 : request.connections);
  if (count === 1) return [];

  const columns = await splitColumns(reader, selection, named, mode);
  const [first] = columns;
  const unfit = columns.find((column) => !fits(column, mode));
  if (!first) throw problems.partitionColumnNeeded();
  if (unfit) throw unfitPartitionColumn(unfit.name, mode, unfit.type.native?.name ?? unfit.type.kind);
  const obstacle = await obstacleTo(reader.client, selection);
  if (obstacle) {
    warnings.push(obstacle);
    return [];
  }

  const name = quoteName(first.name);
  if (mode === 'range') {
    const bounds = selectSql({ ...selection, list: [`MIN(${name}) AS "low"`, `MAX(${name}) AS "high"`] });
    const [min = null, max = null] = (await reader.readOnly(bounds, 1)).rows[0] ?? [];
    return rangeConditions(name, first.type.kind, min, max, count, reader.dialect.literal);
  }
  if (mode === 'hash' && count > reader.amps)
    warnings.push(problems.morePartitionsThanAmps(count, reader.amps));
  const hashed = columns.map((column) => quoteName(column.name)).join(', ');
  // ABS comes after MOD, as the smallest integer has no opposite.
  const slot =
    mode === 'mod' ? `ABS(${name} MOD ${count})` : `HASHAMP(HASHBUCKET(HASHROW(${hashed}))) MOD ${count}`;
  return Array.from({ length: count }, (_, index) =>
    index === 0 ? `${slot} = 0 OR ${name} IS NULL` : `${slot} = ${index} AND ${name} IS NOT NULL`,
  );
}

/** Without a named column, the primary index: its hash is the one that placed the rows on the AMPs. */
async function splitColumns(reader: Reader, selection: Selection, named: string | undefined, mode: string) {
  const { table, query = `SELECT * FROM ${selection.from}` } = selection;
  const all: readonly Column[] = table?.columns ?? (await reader.catalog.describe(query));
  const index = mode === 'hash' && typeof table?.distribution === 'object' ? table.distribution : [];
  return (named === undefined ? index : [named]).map((name) => {
    const wanted = name.toLowerCase();
    const found = all.find((column) =>
      [column.name, quoteName(column.name)].some((own) => own.toLowerCase() === wanted),
    );
    if (found) return found;
    throw columnNotFound(
      name,
      all.map((column) => column.name),
      'source.partitions.column',
    );
  });
}

function fits({ type }: Column, mode: string): boolean {
  if (mode === 'hash') return !UNHASHABLE.test(type.native?.name ?? '');
  if (mode === 'range') return ORDERED.includes(type.kind);
  return INTEGERS.includes(type.kind) || (type.kind === 'decimal' && type.scale === 0);
}

/** Each partition would run the whole view or query again, and TOP or SAMPLE may pick other rows each time. */
async function obstacleTo(client: Client, selection: Selection): Promise<Notice | undefined> {
  if (selection.table?.kind === 'table') return undefined;
  if (selection.query !== undefined && isOrdered(selection.query)) return problems.readWhole('ORDER BY');
  const explain = onlyReading(`EXPLAIN ${selectSql(selection)}`);
  const steps = (await client.look(explain).catch(unlessRefused))?.join(' ') ?? '';
  const [found] = /\bJOIN\b|\bSAMPLING\b|\bSTAT FUNCTION\b/.exec(steps.replace(/\s+/g, ' ')) ?? [];
  return found === undefined ? undefined : problems.readWhole(found);
}
