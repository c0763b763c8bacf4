import {
  cellStart,
  COLUMNS,
  COMMA,
  DATA,
  dataByte,
  END,
  firstCell,
  isNull,
  LF,
  MARKS,
  MINUS,
  POINT,
  RESULTS,
  TAB,
  TEXT,
  ZERO,
} from './memory';
import {
  endsInUtc,
  endsWithTime,
  isLone,
  LONGEST_NUMBER,
  markAt,
  nonDigits,
  startsWithDottedDate,
  startsWithIsoDate,
} from './values';

/** The caller's own conversion of one value into TEXT. Gives its end, or less than 0 to stop at this row. */
declare function convertValue(row: i32, column: i32, start: i32, end: i32, at: i32): i32;

/** One of COLUMNS: its place, and its `Shortcut` as kernel/shortcut.ts describes it. */
@unmanaged
class Column {
  position: i32;
  nullable: i32;
  kind: i32;
  size: i32;
  pointScale: i32;
  commaScale: i32;
  lone: i32;
  dotted: i32;
}

const enum Kind {
  Ask,
  Text,
  Number,
  Date,
  Timestamp,
  UtcTimestamp,
  Letter,
}

/** More than a value can grow by, with the bytes that are copied past its end. */
const ROOM: i32 = 128;

/** Each of these finds the value copied to `at`, and gives its length there once it is right; else -1. */
@inline
function number(column: Column, start: i32, length: i32, at: i32): i32 {
  const sign = <i32>(dataByte(start) == MINUS);
  const digits = length - sign;
  if (<u32>(digits - 1) >= <u32>LONGEST_NUMBER) return -1;
  start += sign;
  const others = nonDigits(start, digits);
  if (others == 0) return digits <= column.size ? length : -1;
  const mark = markAt(others, digits);
  if (mark == 0 || mark > column.size) return -1;
  const scale = digits - mark - 1;
  const byte = dataByte(start + mark);
  if (byte == POINT) return scale <= column.pointScale ? length : -1;
  if (byte != COMMA || scale > column.commaScale || (mark > 1 && dataByte(start) == ZERO)) return -1;
  if (!column.lone && isLone(start, digits, mark)) return -1;
  store<u8>(at + sign + mark, POINT, TEXT);
  return length;
}

@inline
function moment(column: Column, start: i32, length: i32, at: i32): i32 {
  const zoned = column.kind == Kind.UtcTimestamp;
  if (length > LONGEST_NUMBER || (zoned && !endsInUtc(start, length))) return -1;
  const local = zoned ? length - 3 : length;
  const others = nonDigits(start, local);
  if (column.kind == Kind.Date ? length != 10 : !endsWithTime(start, local, others, column.size)) return -1;
  if (startsWithIsoDate(start, others)) return length;
  if (!column.dotted || zoned || !startsWithDottedDate(start, others)) return -1;
  store<i32>(at, load<i32>(start + 6, DATA), TEXT);
  store<i32>(at + 4, 0x2d00002d | ((<i32>load<u16>(start + 3, DATA)) << 8), TEXT);
  store<u16>(at + 8, load<u16>(start, DATA), TEXT);
  if (length <= 19) return length;
  while (dataByte(start + length - 1) == ZERO) length--;
  return length == 20 ? 19 : length;
}

@inline
function areNull(cell: i32, end: i32): bool {
  while (cell < end && isNull(cellStart(cell), cellStart(cell + 1) - 1 - cellStart(cell))) cell++;
  return cell == end;
}

/**
 * Writes the rows from `row` up to `to` into TEXT, as long as they have no mark and `width` cells, which are
 * NULL before `from` and from `until` on. Gives the number of the next row, and in RESULTS the bytes written.
 */
export function convertRows(row: i32, to: i32, width: i32, from: i32, until: i32, columns: i32): i32 {
  let at = 0;
  store<i32>(RESULTS, 0);
  for (; row < to; row++) {
    const first = firstCell(row);
    if (load<u8>(row, MARKS) != 0 || firstCell(row + 1) - first != width) return row;
    if (!areNull(first, first + from) || !areNull(first + until, first + width)) return row;
    for (let index = 0; index < columns; index++) {
      const column = changetype<Column>(COLUMNS + index * <i32>offsetof<Column>());
      const start = cellStart(first + column.position);
      const length = cellStart(first + column.position + 1) - 1 - start;
      if (at + length > END - TEXT - ROOM) return row;
      v128.store(at, v128.load(start, DATA), TEXT);
      v128.store(at, v128.load(start, DATA + 16), TEXT + 16);
      for (let k = 32; k < length; k += 16) v128.store(at + k, v128.load(start + k, DATA), TEXT);

      const kind = column.kind;
      let written = -1;
      if (isNull(start, length)) {
        if (!column.nullable) return row;
        written = length;
      } else if (kind == Kind.Text) {
        if (length <= column.size) written = length;
      } else if (kind == Kind.Number) {
        written = number(column, start, length, at);
      } else if (kind == Kind.Letter) {
        const letter = dataByte(start);
        if ((<i32>(length == 1)) & ((<i32>(letter == 0x74)) | (<i32>(letter == 0x66)))) written = 1;
      } else if (kind != Kind.Ask) {
        written = moment(column, start, length, at);
      }
      at = written >= 0 ? at + written : convertValue(row, index, start, start + length, at);
      if (at < 0) return row;
      store<u8>(at++, TAB, TEXT);
    }
    store<u8>(at - 1, LF, TEXT);
    store<i32>(RESULTS, at);
  }
  return row;
}
