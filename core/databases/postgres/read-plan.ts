import type { Text } from '../../errors/notice';
import type { BlockFormat } from '../../rows/block';
import type { Session } from '../engine';
import type { ReadPlan, ReadRequest, Selection } from '../plans';
import { noSharedSnapshot } from '../problems';
import { selectSql } from '../select-sql';
import { codeOf } from '../../errors/plumline-error';
import { planPartitions } from './partitions';
import type { Traits } from './traits';

const MOST_STATEMENTS_SHOWN = 8;

export const copyOutSql = (select: string, format: BlockFormat) =>
  `COPY (${select}) TO STDOUT${format === 'csv' ? ' WITH CSV' : ''}`;

/** The server's plan for a selection, and its guess of the size where the table's own does not tell. */
export async function explain(session: Session, selection: Selection, condition?: string) {
  const { rows } = await session.readOnly(`EXPLAIN ${selectSql(selection, condition)}`, 10_000);
  const text = rows.map(([line]) => line).join('\n');
  const [, count = 0, width = 0] = /rows=(\d+) width=(\d+)/.exec(text)?.map(Number) ?? [];
  const wholeTable = selection.table?.bytes !== undefined && selection.where === undefined;
  return { text, estimate: wholeTable ? undefined : { rows: count, bytes: count * width } };
}

export async function planCopyRead(
  session: Session,
  traits: Traits,
  request: ReadRequest,
  reason: Text,
): Promise<ReadPlan> {
  const { selection, format } = request;
  const { text, estimate } = await explain(session, selection);
  const split = await planPartitions(session, traits, request, text);
  const unasked = request.partitioning.count === undefined && request.partitioning.column === undefined;
  const dropped =
    unasked && !(traits.exportsSnapshots && (await mayRead(session, selection, split.partitions[0])));
  const partitions = dropped ? [] : split.partitions;
  const connections = Math.max(1, Math.min(request.connections, partitions.length));

  const shown = partitions.length > 0 ? partitions.slice(0, MOST_STATEMENTS_SHOWN) : [undefined];
  const more = partitions.length - shown.length;
  return {
    route: 'copy',
    reason,
    connections,
    selection,
    format,
    partitions,
    estimate,
    sql: [
      ...shown.map((partition) => copyOutSql(selectSql(selection, partition), format)),
      ...(more > 0 ? [`-- and ${more} more partitions`] : []),
    ],
    warnings: [
      ...split.warnings,
      ...(connections > 1 && !traits.exportsSnapshots ? [noSharedSnapshot(traits.product)] : []),
    ],
  };
}

/** A role that may read only some columns may not read the system columns by which a table is split. */
async function mayRead(session: Session, selection: Selection, partition?: string): Promise<boolean> {
  try {
    if (partition !== undefined) await explain(session, selection, partition);
    return true;
  } catch (error) {
    if (codeOf(error) === 'permission-denied') return false;
    throw error;
  }
}
