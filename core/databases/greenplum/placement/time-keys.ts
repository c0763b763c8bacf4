import type { Scheme, ValueHasher } from './scheme';

const MINUS = 0x2d;
const ZERO = 0x30;
const DAY_MICROSECONDS = 86_400_000_000n;
const UNIX_EPOCH_DAYS = -10_957;

/** Only spellings that start with the year, which mean the same under every DateStyle. */
const MOMENT =
  /^(?:(\d{3,})[-/.](\d\d?)[-/.](\d\d?)|(\d{4})(\d\d)(\d\d))(?:(?:\s+|t)(\d\d?):(\d\d?)(?::(\d\d?)(\.\d+)?)?)?\s*(?:z|utc|([+-])(\d\d?)(?::?(\d\d))?(?::(\d\d))?)?\s*(bc|ad)?$/;

/** Days since 2000-01-01, counting each year from March so that the leap day comes last. */
function daysOf(year: number, month: number, day: number): number {
  const years = month < 3 ? year - 1 : year;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 730_426;
}

function parseMoment(text: string): { days: number; microseconds: number; offsetSeconds: number } {
  const found = MOMENT.exec(text);
  if (!found) return { days: text === 'epoch' ? UNIX_EPOCH_DAYS : 0, microseconds: 0, offsetSeconds: 0 };
  const part = (index: number) => Number(found[index] ?? 0);
  const seconds = (index: number) => part(index) * 3600 + part(index + 1) * 60 + part(index + 2);
  const date = found[1] ? 1 : 4;
  return {
    days: daysOf(found[15] === 'bc' ? 1 - part(date) : part(date), part(date + 1), part(date + 2)),
    microseconds: seconds(7) * 1e6 + roundHalfToEven(part(10) * 1e6),
    offsetSeconds: found[11] === '-' ? -seconds(12) : seconds(12),
  };
}

function roundHalfToEven(value: number): number {
  return value % 1 === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

function spelling(data: Buffer, start: number, end: number): string {
  return data.toString('latin1', start, end).trim().toLowerCase();
}

/** NaN unless all are digits. */
function digitsAt(data: Buffer, start: number, count: number): number {
  let value = 0;
  for (let at = start; at < start + count; at++) {
    const digit = (data[at] ?? 0) - ZERO;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN;
  }
  return value;
}

export function dateKey(scheme: Scheme): ValueHasher {
  return (hash, data, start, end) => {
    if (end - start === 10 && data[start + 4] === MINUS && data[start + 7] === MINUS) {
      const days = daysOf(
        digitsAt(data, start, 4),
        digitsAt(data, start + 5, 2),
        digitsAt(data, start + 8, 2),
      );
      if (!Number.isNaN(days)) return scheme.int32(hash, days);
    }
    const text = spelling(data, start, end);
    if (text === 'infinity') return scheme.int32(hash, 2 ** 31 - 1);
    return scheme.int32(hash, text === '-infinity' ? -(2 ** 31) : parseMoment(text).days);
  };
}

/** `precision` is the column's digits after the second. A zoned value without an offset is taken as UTC. */
export function timestampKey(scheme: Scheme, zoned: boolean, precision: number): ValueHasher {
  const unit = 10n ** BigInt(precision < 0 ? 0 : 6 - precision);
  function microsecondsOf(text: string): bigint {
    if (text === 'infinity') return 2n ** 63n - 1n;
    if (text === '-infinity') return -(2n ** 63n);
    const { days, microseconds, offsetSeconds } = parseMoment(text);
    const exact = BigInt(days) * DAY_MICROSECONDS + BigInt(microseconds - (zoned ? offsetSeconds * 1e6 : 0));
    return ((exact + (exact < 0n ? -unit : unit) / 2n) / unit) * unit;
  }
  return (hash, data, start, end) => {
    const value = microsecondsOf(spelling(data, start, end));
    return scheme.int64(hash, Number(BigInt.asIntN(32, value)), Number(value >> 32n) | 0);
  };
}
