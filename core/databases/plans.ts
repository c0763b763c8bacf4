import type { Notice, Text } from '../errors/notice';
import type { GpfdistAddress } from '../gpfdist/endpoint';
import type { BlockFormat } from '../rows/block';
import type { Column } from '../rows/column';
import type { TableDetails } from './catalog';
import type { Location, Partitioning, Route, TableOptions, WriteMode } from './options';
import type { TableName } from './table-name';

/** What to read. Shared code builds `SELECT list FROM from WHERE …` out of it; see `selectSql`. */
export interface Selection {
  /** Absent for a query. */
  readonly table?: TableDetails;
  /** The user's own statement, when the source is a query. */
  readonly query?: string;
  /** SQL: a quoted table, or a parenthesised query with an alias. */
  readonly from: string;
  /** SQL: one quoted name or expression for each of `columns`. */
  readonly list: readonly string[];
  readonly where?: string;
  readonly columns: readonly Column[];
}

export interface ReadRequest {
  readonly selection: Selection;
  readonly route: Route | 'auto';
  readonly partitioning: Partitioning;
  /** The most connections that this read may hold at once. Above 1, the engine may split it unasked. */
  readonly connections: number;
  /** What the sink would rather have. The engine may answer with `text`. */
  readonly format: BlockFormat;
}

interface SidePlan {
  readonly route: Route;
  readonly reason: Text;
  readonly connections: number;
  readonly gpfdist?: GpfdistAddress;
  /** The statements as they will run, with any token masked. */
  readonly sql: readonly string[];
  readonly warnings: readonly Notice[];
}

export interface ReadPlan extends SidePlan {
  readonly selection: Selection;
  readonly format: BlockFormat;
  /** One SQL condition for each partition; empty for a read in one statement. */
  readonly partitions: readonly string[];
  /** The server's guess, where it is better than the size of the table. */
  readonly estimate?: { readonly rows?: number; readonly bytes?: number };
}

export interface WriteRequest {
  readonly table: Required<TableName>;
  readonly existing?: TableDetails;
  /** The columns that the blocks carry, in order, with the types they have or will have in the table. */
  readonly columns: readonly Column[];
  /** `ignore` and `error` are settled before an engine is asked. */
  readonly mode: Exclude<WriteMode, 'ignore' | 'error'>;
  readonly options: TableOptions;
  readonly route: Route | 'auto';
  readonly estimatedBytes?: number;
  /** Rows that the server refuses are to be found and passed to `reject`. */
  readonly siftsBadRows: boolean;
  /** The source reads this same database, so the table must not be locked until the source has ended. */
  readonly sharesDatabase: boolean;
  /** The cluster reads this itself; the sink is given no blocks. */
  readonly location?: Location;
}

export interface WritePlan extends SidePlan, Omit<WriteRequest, 'route'> {
  /** The CREATE TABLE among `sql`, when the table is created or replaced. */
  readonly createSql?: string;
}
