import type { Notice } from '../../errors/notice';
import type { Column, ColumnKind } from '../../rows/column';
import type { Session } from '../engine';
import type { ReadRequest, Selection } from '../plans';
import { columnNotFound, unfitPartitionColumn } from '../problems';
import { rangeConditions } from '../range-partitions';
import { selectSql } from '../select-sql';
import { isOrdered } from '../sql-text';
import { quoteName } from '../table-name';
import { notSplit, type NotSplitReason } from './problems';
import type { Traits } from './traits';

const INTEGERS: readonly ColumnKind[] = ['smallint', 'integer', 'bigint'];
const MOMENTS: readonly ColumnKind[] = ['date', 'timestamp', 'timestamptz'];
const FRACTIONS: readonly ColumnKind[] = ['decimal', 'real', 'double'];

/** Steps that each partition would repeat in full, or whose rows differ from one evaluation to the next. */
const EVALUATED_WHOLE =
  /^(?:\s*->)?\s*(?:Parallel )?(?:(?:Hash|Merge)(?: \w+)* Join|Nested Loop|Limit|WindowAgg|Unique|Sample Scan)\b/m;
const VOLATILE = /\b(random|gen_random_uuid|uuid_generate_v\d|clock_timestamp|nextval)\(/;

export function remainders(expression: string, count: number): string[] {
  return Array.from(
    { length: count },
    (_, index) => `(${expression} % ${count} + ${count}) % ${count} = ${index}`,
  );
}

/** `explained` is the server's plan for the whole read. */
export async function planPartitions(
  session: Session,
  traits: Traits,
  { selection, partitioning, connections }: ReadRequest,
  explained: string,
): Promise<{ partitions: string[]; warnings: Notice[] }> {
  const { table, query } = selection;
  const { column, count = connections } = partitioning;
  const asked = column !== undefined || (partitioning.count ?? 0) > 1;
  const whole = (reason: NotSplitReason) => ({ partitions: [], warnings: asked ? [notSplit(reason)] : [] });
  const stored = table !== undefined && table.kind !== 'view' && table.kind !== 'external';

  const splitter = column === undefined ? undefined : findColumn(column, table?.columns ?? selection.columns);
  if (count < 2) return { partitions: [], warnings: [] };
  if (query !== undefined && isOrdered(query)) return whole('order');
  if (!stored && (EVALUATED_WHOLE.test(explained) || VOLATILE.test(explained))) return whole('join');
  if (selection.list.some((item) => /\bover\b/i.test(item) && item !== quoteName(item.slice(1, -1))))
    return whole('join');
  if (splitter)
    return {
      partitions: await byColumn(session, selection, splitter, partitioning.mode, count),
      warnings: [],
    };
  if (!stored) return whole('column');

  const partitions = traits.ownPartitions(table, count);
  return partitions.length > 0 ? { partitions, warnings: [] } : whole('column');
}

function findColumn(name: string, columns: readonly Column[]): Column {
  const found =
    columns.find((column) => column.name === name) ??
    columns.find(
      (column) => column.name.toLowerCase() === name.toLowerCase() || quoteName(column.name) === name,
    );
  if (found) return found;
  throw columnNotFound(
    name,
    columns.map((column) => column.name),
    'source.partitions.column',
  );
}

async function byColumn(
  session: Session,
  selection: Selection,
  { name, type }: Column,
  wantedMode: 'range' | 'hash' | 'mod' | undefined,
  count: number,
): Promise<string[]> {
  const column = quoteName(name);
  const ranged = [...INTEGERS, ...MOMENTS, ...FRACTIONS].includes(type.kind);
  const whole = INTEGERS.includes(type.kind) || (type.kind === 'decimal' && type.scale === 0);
  const mode = wantedMode ?? (ranged ? 'range' : 'hash');
  if (!{ range: ranged, mod: whole, hash: true }[mode])
    throw unfitPartitionColumn(name, mode, type.native?.name ?? type.kind);

  if (mode === 'range') {
    const finite = MOMENTS.includes(type.kind)
      ? `isfinite(${column})`
      : FRACTIONS.includes(type.kind)
        ? `${column}::text NOT IN ('NaN', 'Infinity', '-Infinity')`
        : undefined;
    const bounds = selectSql({ ...selection, list: [`min(${column})`, `max(${column})`] }, finite);
    const [[min = null, max = null] = []] = (await session.readOnly(bounds, 1)).rows;
    return rangeConditions(column, type.kind, min, max, count, session.dialect.literal);
  }
  // A numeric may be NaN, whose remainder equals no number.
  const value =
    mode === 'hash'
      ? `hashtext(${column}::text)`
      : type.kind === 'decimal'
        ? `nullif(${column}, 'NaN')`
        : column;
  return remainders(`coalesce(${value}, 0)`, count);
}
