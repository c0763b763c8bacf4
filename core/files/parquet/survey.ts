import type { ColumnType } from '../../rows/column';
import type { Duck } from './duck';
import type { Spool } from './spool';
import { fitsParquetDecimal, MAX_DECIMAL_DIGITS, typedValue } from './stored-value';

export interface Storage {
  /** How the column is stored; absent when its values force it to be text. */
  readonly stored?: ColumnType;
  /** The type to load it back with. */
  readonly noted: ColumnType;
}

/** One row of aggregates for each of the columns that has any. */
async function measure(
  duck: Duck,
  spool: Spool,
  aggregates: readonly (readonly string[])[],
): Promise<number[][]> {
  if (aggregates.flat().length === 0) return [];
  const result = await duck.connection.runAndReadAll(
    `SELECT ${aggregates.flat().join(', ')} FROM ${spool.sql}`,
  );
  const figures = result.getRows().flat().map(Number);
  return aggregates.map(({ length }) => figures.splice(0, length));
}

/** Gives each decimal with no usable precision the scale of its longest fraction, where 38 digits then suffice. */
export async function sizeDecimals(
  duck: Duck,
  spool: Spool,
  types: readonly ColumnType[],
): Promise<Storage[]> {
  const aggregates = types.map((type, index) => {
    if (type.kind !== 'decimal' || fitsParquetDecimal(type)) return [];
    const whole = `strlen(ltrim(split_part(c${index}, '.', 1), '-0'))`;
    const fraction = `strlen(split_part(c${index}, '.', 2))`;
    const other = `count_if(NOT regexp_full_match(c${index}, '-?[0-9]+(\\.[0-9]+)?'))`;
    return [`max(${whole})`, `max(${fraction})`, `min(${fraction})`, other];
  });
  const figures = await measure(duck, spool, aggregates);
  return types.map((type, index) => {
    const [whole, scale = 0, leastScale, other] = figures[index] ?? [];
    if (whole === undefined) return { stored: type, noted: type };
    if (other || whole + scale > MAX_DECIMAL_DIGITS) return { noted: type };
    const stored = { kind: type.kind, precision: MAX_DECIMAL_DIGITS, scale };
    return { stored, noted: scale > 0 && leastScale === scale ? stored : { kind: type.kind } };
  });
}

/** Turns to text each column with a value that its type cannot hold, such as a decimal NaN. */
export async function demoteMisfits(
  duck: Duck,
  spool: Spool,
  columns: readonly Storage[],
): Promise<Storage[]> {
  const aggregates = columns.map(({ stored }, index) => {
    const typed = stored && typedValue(`c${index}`, stored);
    return typed ? [`count(c${index}) - count(try(${typed}))`] : [];
  });
  const figures = await measure(duck, spool, aggregates);
  return columns.map((column, index) => (figures[index]?.[0] ? { noted: column.noted } : column));
}
