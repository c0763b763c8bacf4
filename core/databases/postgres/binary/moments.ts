import type { Cursor } from './cursor';

const SPACE = 0x20;
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const COLON = 0x3a;

const DAYS_BEFORE_MONTH = [NaN, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_2000 = 730_119;
const MICROSECONDS_IN_A_LAST_DIGIT = [NaN, 100_000, 10_000, 1000, 100, 10, 1];

/** Since 2000-01-01, as the server counts. NaN unless it is a real day of the years 1 to 9999. */
function days(cursor: Cursor): number {
  const year = cursor.pair() * 100 + cursor.pair();
  const month = cursor.take(MINUS) ? cursor.pair() : 0;
  const day = cursor.take(MINUS) ? cursor.pair() : 0;
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const before = (DAYS_BEFORE_MONTH[month] ?? NaN) + (month > 2 ? leap : 0);
  const through = (DAYS_BEFORE_MONTH[month + 1] ?? NaN) + (month > 1 ? leap : 0);
  if (!(year >= 1 && year <= 9999 && day >= 1 && before + day <= through)) return NaN;
  const past = year - 1;
  const leapDays = (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0);
  return past * 365 + leapDays + before + day - 1 - DAYS_BEFORE_2000;
}

/** Seconds east of UTC. No zone is UTC, which every transaction sets. */
function zone(cursor: Cursor): number {
  const sign = cursor.take(PLUS) ? 1 : cursor.take(MINUS) ? -1 : 0;
  if (sign === 0) return 0;
  const hours = cursor.pair();
  const minutes = cursor.take(COLON) ? cursor.pair() : 0;
  return hours <= 15 && minutes <= 59 ? sign * (hours * 3600 + minutes * 60) : NaN;
}

export function packDate(cursor: Cursor): boolean {
  const value = days(cursor);
  cursor.view.setInt32(cursor.room(4), value);
  return !Number.isNaN(value);
}

export function packTimestamp(cursor: Cursor, zoned: boolean): boolean {
  let seconds = days(cursor) * 86_400;
  let micro = 0;
  if (cursor.take(SPACE)) {
    const hour = cursor.pair();
    const minute = cursor.take(COLON) ? cursor.pair() : 60;
    const second = cursor.take(COLON) ? cursor.pair() : 60;
    if (hour > 23 || minute > 59 || second > 59) return false;
    if (cursor.take(POINT)) {
      const start = cursor.at;
      micro = cursor.digits() * (MICROSECONDS_IN_A_LAST_DIGIT[cursor.at - start] ?? NaN);
    }
    seconds += hour * 3600 + minute * 60 + second - (zoned ? zone(cursor) : 0);
  }
  // The microseconds are too many for a double, but a 64th of them is not.
  const most = seconds * 15_625 + (micro >> 6);
  const high = Math.floor(most / 2 ** 26);
  const place = cursor.room(8);
  cursor.view.setInt32(place, high);
  cursor.view.setUint32(place + 4, (most - high * 2 ** 26) * 64 + (micro & 63));
  return !Number.isNaN(seconds + micro);
}
