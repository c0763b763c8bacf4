// Quick checks for values that are spelled as PostgreSQL prints them, and so need no conversion.
// Each relies on the tab or line feed that follows the value.
import { COLON, isDigit, MINUS, POINT, SPACE, ZERO } from '../ascii';
import { isDay } from './moment-scan';

function skipDigits(data: Buffer, i: number): number {
  while (isDigit(data[i])) i++;
  return i;
}

/** Negative unless both are digits. */
function pair(data: Buffer, i: number): number {
  const tens = (data[i] ?? 0) - ZERO;
  const ones = (data[i + 1] ?? 0) - ZERO;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : -10_000;
}

export function isPlainNumber(
  data: Buffer,
  start: number,
  end: number,
  whole: number,
  scale: number,
): boolean {
  if (data[start] === MINUS) start++;
  const point = skipDigits(data, start);
  if (point === start || point - start > whole) return false;
  if (point === end) return true;
  return (
    data[point] === POINT &&
    end - point > 1 &&
    end - point - 1 <= scale &&
    skipDigits(data, point + 1) === end
  );
}

function startsWithDate(data: Buffer, i: number): boolean {
  if (data[i + 4] !== MINUS || data[i + 7] !== MINUS) return false;
  const month = pair(data, i + 5);
  return month > 0 && isDay(pair(data, i) * 100 + pair(data, i + 2), month, pair(data, i + 8));
}

export function isPlainDate(data: Buffer, start: number, end: number): boolean {
  return end - start === 10 && startsWithDate(data, start);
}

export function isPlainTime(data: Buffer, start: number, end: number, precision: number): boolean {
  const length = end - start;
  if (length < 8 || data[start + 2] !== COLON || data[start + 5] !== COLON) return false;
  if (pair(data, start) >>> 0 > 23 || pair(data, start + 3) >>> 0 > 59 || pair(data, start + 6) >>> 0 > 59)
    return false;
  if (length === 8) return true;
  return (
    data[start + 8] === POINT && length > 9 && length <= 9 + precision && skipDigits(data, start + 9) === end
  );
}

export function isPlainTimestamp(data: Buffer, start: number, end: number, precision: number): boolean {
  return (
    data[start + 10] === SPACE && isPlainTime(data, start + 11, end, precision) && startsWithDate(data, start)
  );
}
