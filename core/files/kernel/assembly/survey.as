import { cellStart, COMMA, DATA, dataByte, firstCell, isNull, MINUS, POINT, ZERO } from './memory';
import {
  endsInUtc,
  endsWithTime,
  isLone,
  LONGEST_NUMBER,
  markAt,
  nonDigits,
  pair,
  startsWithDottedDate,
  startsWithIsoDate,
} from './values';

/** So many digits always fit a bigint. */
const BIGINT_DIGITS: i32 = 18;

/** One bit, which is the same only for values that say the same of their column's type; 0 for a rarer spelling. */
@inline
function shapeOf(start: i32, length: i32): i32 {
  const sign = <i32>(dataByte(start) == MINUS);
  start += sign;
  length -= sign;
  if (<u32>(length - 1) >= <u32>LONGEST_NUMBER) return 0;
  let others = nonDigits(start, length);
  if (others == 0) return <i32>(length <= BIGINT_DIGITS && (length == 1 || dataByte(start) != ZERO));
  const mark = markAt(others, length);
  if (mark > 0) {
    const byte = dataByte(start + mark);
    if ((byte != POINT && byte != COMMA) || (mark > 1 && dataByte(start) == ZERO)) return 0;
    return (byte == POINT ? 1 << 1 : 1 << 3) << (<i32>isLone(start, length, mark));
  }

  if (sign || length < 10) return 0;
  const zoned = endsInUtc(start, length);
  if (zoned) others &= (1 << (length - 3)) - 1;
  if ((zoned || length > 10) && !endsWithTime(start, zoned ? length - 3 : length, others, 6)) return 0;
  const time = zoned ? 2 : <i32>(length > 10);
  if (startsWithIsoDate(start, others)) return (1 << 5) << time;
  if (!startsWithDottedDate(start, others)) return 0;
  const day = pair(start);
  return (day > 12 ? 1 << 8 : day == pair(start + 3) ? 1 << 11 : 1 << 14) << time;
}

export function shapeAt(cell: i32): i32 {
  return shapeOf(cellStart(cell), cellStart(cell + 1) - 1 - cellStart(cell));
}

/** The value is short, and the same as that of a cell; -1 is no cell. */
@inline
function repeats(start: i32, length: i32, cell: i32): i32 {
  if (cell < 0) return 0;
  const same = i8x16.bitmask(i8x16.eq(v128.load(start, DATA), v128.load(cellStart(cell), DATA)));
  return (<i32>(ctz(~same) >= length)) & (<i32>(cellStart(cell + 1) - 1 - cellStart(cell) == length));
}

/** The next row whose value at `position` is not NULL, has none of the `shapes` and repeats neither of two cells. */
export function skipJudged(row: i32, to: i32, position: i32, shapes: i32, oneCell: i32, otherCell: i32): i32 {
  for (; row < to; row++) {
    const cell = firstCell(row) + position;
    if (cell >= firstCell(row + 1)) continue;
    const start = cellStart(cell);
    const length = cellStart(cell + 1) - 1 - start;
    if (isNull(start, length) || repeats(start, length, oneCell) | repeats(start, length, otherCell))
      continue;
    if ((shapeOf(start, length) & shapes) == 0) break;
  }
  return row;
}
