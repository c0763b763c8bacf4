import type { Column, ColumnType, Row } from '../../rows/column';
import { formatMark, parseMark } from '../../strategies/mark-value';
import type { Value } from './driver';

/** Turns the driver's rows into values as PostgreSQL prints them. */
export function rowReader(columns: readonly Column[]): (values: readonly Value[]) => Row {
  const readers = columns.map(({ type }) => readerOf(type));
  return (values) =>
    values.map((value, index) => {
      if (value === null) return null;
      if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString('hex')}`;
      return readers[index]?.(String(value)) ?? String(value);
    });
}

function readerOf({ kind, native }: ColumnType): ((text: string) => string) | undefined {
  // Teradata prints a half as `.50`, and a whole number as `5.`.
  if (kind === 'decimal') return (text) => text.replace(/^(-?)\./, '$10.').replace(/\.$/, '');
  if (kind === 'time' || kind === 'timestamp') return (text) => text.replace(/(\.\d*[1-9])0+$|\.0+$/, '$1');
  if (kind === 'timestamptz') return inUtc;
  // Under UTF-8 a CHAR arrives padded to as much as three times its length.
  if (native?.name.startsWith('CHAR')) return withoutPadding;
  return undefined;
}

function inUtc(text: string): string {
  const instant = parseMark(text, 'timestamptz');
  return instant === undefined ? text : formatMark(instant, 'timestamptz');
}

function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}
