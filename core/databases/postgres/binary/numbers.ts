import type { Cursor } from './cursor';

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;
const PLUS = 0x2b;

/** A double holds every whole number of this many digits. */
const EXACT_DIGITS = 15;
const POWERS = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const MOST_NUMERIC_DIGITS = 1000;

/** NaN when there is no digit. */
function wholeNumber(cursor: Cursor): number {
  const negative = cursor.take(MINUS);
  const start = cursor.at;
  const value = cursor.digits();
  return cursor.at === start ? NaN : negative ? 0 - value : value;
}

export function packSmallint(cursor: Cursor): boolean {
  const value = wholeNumber(cursor);
  cursor.view.setInt16(cursor.room(2), value);
  return value >= -0x8000 && value < 0x8000;
}

export function packInteger(cursor: Cursor): boolean {
  const value = wholeNumber(cursor);
  cursor.view.setInt32(cursor.room(4), value);
  return value === (value | 0);
}

export function packBigint(cursor: Cursor): boolean {
  const { view, text, at: start } = cursor;
  const value = wholeNumber(cursor);
  const place = cursor.room(8);
  if (cursor.at - start <= EXACT_DIGITS) {
    view.setInt32(place, Math.floor(value / 2 ** 32));
    view.setUint32(place + 4, value);
    return !Number.isNaN(value);
  }
  if (Math.abs(value) > 2 ** 64) return false;
  const long = BigInt(text.toString('latin1', start, cursor.at));
  view.setBigInt64(place, long);
  return long === BigInt.asIntN(64, long);
}

export function packDouble(cursor: Cursor): boolean {
  const start = cursor.at;
  const negative = cursor.take(MINUS);
  const first = cursor.at;
  let digits = cursor.digits();
  const whole = cursor.at - first;
  let fraction = 0;
  if (cursor.take(POINT)) {
    digits = cursor.digits(digits);
    fraction = cursor.at - first - whole - 1;
  }
  const scaled = cursor.take(LOWER_E);
  if (scaled) {
    if (!cursor.take(MINUS)) cursor.take(PLUS);
    cursor.digits();
  }
  // One division of two exact numbers is rounded rightly, as the server's own parser rounds.
  const value =
    scaled || whole + fraction > EXACT_DIGITS
      ? Number(cursor.text.toString('latin1', start, cursor.at))
      : (negative ? -digits : digits) / (POWERS[fraction] ?? NaN);
  cursor.view.setFloat64(cursor.room(8), value);
  // What overflows or underflows is the server's to judge.
  return whole > 0 && Number.isFinite(value) && (digits === 0 || Math.abs(value) > 1e-300);
}

/** A count, a weight, a sign and a scale, then the digits in groups of four that meet at the point. */
export function packNumeric(cursor: Cursor): boolean {
  const { view, text } = cursor;
  const negative = cursor.take(MINUS);
  const first = cursor.at;
  cursor.digits();
  const point = cursor.at;
  if (cursor.take(POINT)) cursor.digits();
  const end = cursor.at;
  if (point === first || end - first > MOST_NUMERIC_DIGITS) return false;

  const scale = Math.max(0, end - point - 1);
  const wholeGroups = (point - first + 3) >> 2;
  const groups = wholeGroups + ((scale + 3) >> 2);
  const place = cursor.room(8 + 2 * groups);
  view.setInt16(place, groups);
  view.setInt16(place + 2, wholeGroups - 1);
  view.setInt16(place + 4, negative ? 0x4000 : 0);
  view.setInt16(place + 6, scale);
  for (let group = 0, at = point - 4 * wholeGroups; group < groups; group++) {
    if (at === point) at++;
    let value = 0;
    for (const stop = at + 4; at < stop; at++)
      value = value * 10 + (at >= first && at < end ? (text[at] ?? 0) - ZERO : 0);
    view.setInt16(place + 8 + 2 * group, value);
  }
  return true;
}
