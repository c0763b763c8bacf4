import type { ColumnKind, ColumnType } from '../../rows/column';

/** The widest decimal that DuckDB, Spark and most other readers have. */
export const MAX_DECIMAL_DIGITS = 38;

const PLAIN_CASTS: Partial<Record<ColumnKind, string>> = {
  boolean: 'BOOLEAN',
  smallint: 'SMALLINT',
  integer: 'INTEGER',
  bigint: 'BIGINT',
  real: 'FLOAT',
  double: 'DOUBLE',
  uuid: 'UUID',
};

const ESCAPES = { n: 10, r: 13, t: 9, b: 8, f: 12, v: 11 };

/** SQL for the text of a COPY field. Splitting at doubled backslashes leaves only single escapes in the parts. */
export function textValue(field: string): string {
  const part = Object.entries(ESCAPES).reduce(
    (sql, [letter, code]) => `replace(${sql}, '\\${letter}', chr(${code}))`,
    'part',
  );
  const parts = `list_transform(string_split(${field}, '\\\\'), lambda part: replace(${part}, '\\', ''))`;
  return `if(contains(${field}, '\\'), array_to_string(${parts}, '\\'), ${field})`;
}

/** DuckDB would read `0044-03-15 BC` as a day of our era, and say nothing. */
const withEra = (field: string) =>
  `if(ends_with(${field}, ' BC'), regexp_replace(${field}, '^(\\S+)(.*) BC$', '\\1 (BC)\\2'), ${field})`;

export function fitsParquetDecimal({ precision = Infinity, scale = 0 }: ColumnType): boolean {
  return precision <= MAX_DECIMAL_DIGITS && scale >= 0 && scale <= precision;
}

/**
 * SQL that gives a COPY field its Parquet type, and fails on a value that the type cannot hold. Undefined for
 * a type stored as text, as an interval is: Parquet's own has neither microseconds nor a sign.
 */
export function typedValue(field: string, type: ColumnType): string | undefined {
  const timestamp = `${withEra(field)}::TIMESTAMP`;
  switch (type.kind) {
    case 'decimal':
      return fitsParquetDecimal(type)
        ? `${field}::DECIMAL(${type.precision}, ${type.scale ?? 0})`
        : undefined;
    case 'date':
      return `${withEra(field)}::DATE`;
    case 'time':
      return `replace(${field}, '24:00:00', 'the end of the day')::TIME`;
    case 'timestamp':
      return timestamp;
    case 'timestamptz':
      return `if(ends_with(${field}, 'infinity'), ${field}::TIMESTAMPTZ, make_timestamptz(epoch_us(${timestamp})))`;
    case 'binary':
      return `unhex(${field}[4:])`;
    case 'json':
      return `${textValue(field)}::JSON`;
    default:
      return PLAIN_CASTS[type.kind] && `${field}::${PLAIN_CASTS[type.kind]}`;
  }
}
