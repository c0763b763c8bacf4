// The commonest spellings of numbers and dates, in DATA.
import { DATA, dataByte, POINT, SPACE, ZERO } from './memory';

export const LONGEST_NUMBER: i32 = 31;
/** The days of each month past 28, in two bits. */
const MONTH_DAYS: i32 = 0x3bbeecc;

@inline
function digitBits(i: i32): i32 {
  const values = i8x16.sub(v128.load(i, DATA), i8x16.splat(<i8>ZERO));
  return i8x16.bitmask(i8x16.eq(i8x16.min_u(values, i8x16.splat(9)), values));
}

/** A bit for each of at most LONGEST_NUMBER bytes that is not a digit. */
@inline
export function nonDigits(start: i32, length: i32): i32 {
  let digits = digitBits(start);
  if (length > 16) digits |= digitBits(start + 16) << 16;
  return ~digits & ((1 << length) - 1);
}

/** Where the only byte that is not a digit stands, with digits on both sides of it; else 0. */
@inline
export function markAt(others: i32, length: i32): i32 {
  const at = ctz(others);
  return (others & (others - 1)) == 0 && at < length - 1 ? at : 0;
}

/** Like 1,234, whose mark may just as well stand between thousands. */
@inline
export function isLone(start: i32, length: i32, mark: i32): bool {
  return <bool>((<i32>(mark <= 3)) & (<i32>(length - mark == 4)) & (<i32>(dataByte(start) != ZERO)));
}

@inline
export function pair(i: i32): i32 {
  return dataByte(i) * 10 + dataByte(i + 1) - ZERO * 11;
}

@inline
function isDay(yearAt: i32, month: i32, day: i32): bool {
  if (<u32>(month - 1) > 11 || day == 0 || load<i32>(yearAt, DATA) == 0x30303030) return false;
  if (day <= 28 + ((MONTH_DAYS >> (month << 1)) & 3)) return true;
  const years = pair(yearAt + 2);
  return month == 2 && day == 29 && ((years == 0 ? pair(yearAt) : years) & 3) == 0;
}

/** 2025-01-31. `others` are the value's `nonDigits`, here and below. */
@inline
export function startsWithIsoDate(i: i32, others: i32): bool {
  const dashes = (load<u32>(i + 4, DATA) & 0xff0000ff) == 0x2d00002d;
  return (others & 0x3ff) == 0x90 && dashes && isDay(i, pair(i + 5), pair(i + 8));
}

/** 31.01.2025 */
@inline
export function startsWithDottedDate(i: i32, others: i32): bool {
  const points = (load<u32>(i + 2, DATA) & 0xff0000ff) == 0x2e00002e;
  return (others & 0x3ff) == 0x24 && points && isDay(i + 6, pair(i + 3), pair(i));
}

/** After ten bytes of a date: a space, 23:59:59, and at most `precision` more digits after a point. */
@inline
export function endsWithTime(i: i32, length: i32, others: i32, precision: i32): bool {
  if (length == 19) {
    if (others >> 10 != 0x49) return false;
  } else if (length < 21 || length > 20 + precision || others >> 10 != 0x249 || dataByte(i + 19) != POINT) {
    return false;
  }
  const colons = (load<u32>(i + 13, DATA) & 0xff0000ff) == 0x3a00003a;
  const inRange = pair(i + 11) < 24 && dataByte(i + 14) < ZERO + 6 && dataByte(i + 17) < ZERO + 6;
  return dataByte(i + 10) == SPACE && colons && inRange;
}

/** +00 */
@inline
export function endsInUtc(start: i32, length: i32): bool {
  return length > 3 && (load<i32>(start + length - 3, DATA) & 0xffffff) == 0x30302b;
}
