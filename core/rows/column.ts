/** Types that every engine and file format can map to; `other` travels as text that only its engine reads. */
export type ColumnKind =
  | 'boolean'
  | 'smallint'
  | 'integer'
  | 'bigint'
  | 'decimal'
  | 'real'
  | 'double'
  | 'text'
  | 'date'
  | 'time'
  | 'timestamp'
  | 'timestamptz'
  | 'interval'
  | 'binary'
  | 'json'
  | 'uuid'
  | 'other';

export interface ColumnType {
  readonly kind: ColumnKind;
  /** Digits of a decimal, or fractional digits of a time or timestamp; absent when unlimited. */
  readonly precision?: number;
  readonly scale?: number;
  /** The most characters that a text may hold. */
  readonly length?: number;
  /** The type as its own database spells it. */
  readonly native?: {
    readonly family: 'postgres' | 'teradata';
    readonly name: string;
  };
}

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly nullable: boolean;
}

/** Values as PostgreSQL prints them with ISO dates, in UTC, with hex bytea. */
export type Row = readonly (string | null)[];
