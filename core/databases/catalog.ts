import type { Column } from '../rows/column';
import type { TableName } from './table-name';

export interface TableSummary {
  readonly schema: string;
  readonly name: string;
  readonly kind: 'table' | 'partitioned' | 'view' | 'materialized' | 'external';
  readonly estimatedRows?: number;
}

export interface TableColumn extends Column {
  /** The table fills it when a row leaves it out. */
  readonly hasDefault: boolean;
  /** The table computes it, and takes no value for it. */
  readonly generated: boolean;
}

export interface TableDetails extends TableSummary {
  readonly columns: readonly TableColumn[];
  readonly primaryKey: readonly string[];
  readonly bytes?: number;
  readonly partitions?: number;
  readonly distribution?: 'random' | 'replicated' | readonly string[];
  readonly storage?: 'heap' | 'row' | 'column';
  readonly compression?: string;
}

export interface Catalog {
  schemas(): Promise<string[]>;
  tables(schema: string): Promise<TableSummary[]>;
  /** The table that a typed name stands for, by the engine's rules of case and search, existing or not. */
  resolve(typed: string): Promise<Required<TableName>>;
  /** `brief` may leave out the size and the layout, which take longest to learn. */
  details(table: Required<TableName>, options?: { brief?: boolean }): Promise<TableDetails | undefined>;
  /** The columns of a query's result, without running it. */
  describe(sql: string): Promise<Column[]>;
}
