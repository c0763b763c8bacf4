import type { TableDetails } from '../catalog';
import type { WriteRequest } from '../plans';

/** Where the servers of the PostgreSQL family differ in planning. */
export interface Traits {
  readonly product: string;
  readonly version: number;
  readonly exportsSnapshots: boolean;
  /** COPY can write a new table's rows as already frozen. */
  readonly freezes: boolean;
  /** The `copy` route is faster in the binary format. */
  readonly takesBinary: boolean;
  /** A load is followed by an ANALYZE that nobody asked for. */
  readonly gathersStatistics: boolean;
  /** Conditions that split a table with no column's help; empty when there are none. */
  ownPartitions(table: TableDetails, count: number): string[];
  /** What follows the columns of a new table. */
  tableClause(request: WriteRequest): string;
  /** What follows the columns of the table in which rows wait for a merge. */
  stagingClause(request: WriteRequest): string;
  allowsPrimaryKey(request: WriteRequest): boolean;
}

const PAGE_BYTES = 8192;

export function postgresTraits(version: number): Traits {
  const minor = version >= 100000 ? [version % 10000] : [Math.floor(version / 100) % 100, version % 100];
  return {
    product: `PostgreSQL ${[Math.floor(version / 10000), ...minor].join('.')}`,
    version,
    exportsSnapshots: version >= 90200,
    freezes: version >= 90300,
    takesBinary: version >= 90000,
    gathersStatistics: false,
    // Before version 14, each range of ctid would scan the whole table.
    ownPartitions: (table, count) => (version >= 140000 ? ctidRanges(table, count) : []),
    tableClause: () => '',
    stagingClause: () => '',
    allowsPrimaryKey: () => true,
  };
}

function ctidRanges({ bytes = 0, partitions = 1 }: TableDetails, wanted: number): string[] {
  const pages = Math.floor(bytes / PAGE_BYTES / partitions);
  const count = Math.min(wanted, pages);
  if (count < 2) return [];
  const cut = (index: number) => `'(${Math.floor((pages * index) / count)},0)'`;
  return Array.from({ length: count }, (_, index) =>
    [index > 0 && `ctid >= ${cut(index)}`, index < count - 1 && `ctid < ${cut(index + 1)}`]
      .filter(Boolean)
      .join(' AND '),
  );
}
