import { addMonths, MICROS_PER_DAY, splitInstant } from './calendar';
import type { MarkType } from './strategy';

/** A step or an offset: calendar months, then units of the mark's own scale. */
export interface Distance {
  readonly months: number;
  readonly units: bigint;
}

const UNITS: readonly (readonly [spelling: RegExp, months: number, micros: bigint])[] = [
  [/^(y|years?)$/, 12, 0n],
  [/^(mo|mons?|months?)$/, 1, 0n],
  [/^(w|weeks?)$/, 0, 7n * MICROS_PER_DAY],
  [/^(d|days?)$/, 0, MICROS_PER_DAY],
  [/^(h|hours?)$/, 0, 3_600_000_000n],
  [/^(m|mins?|minutes?)$/, 0, 60_000_000n],
  [/^(s|secs?|seconds?)$/, 0, 1_000_000n],
  [/^(ms|milliseconds?)$/, 0, 1000n],
  [/^(us|microseconds?)$/, 0, 1n],
];

/** Undefined for what is negative or does not fit the type. A bare number counts days for a date. */
export function parseDistance(typed: string, type: MarkType): Distance | undefined {
  const text = typed.trim().toLowerCase();
  if (/^\+?\d+$/.test(text)) {
    const units = BigInt(text);
    return type === 'integer' || type === 'date' || units === 0n ? { months: 0, units } : undefined;
  }
  if (type === 'integer' || !/^(\d{1,15} *[a-z]+ *)+$/.test(text)) return undefined;

  let months = 0;
  let micros = 0n;
  for (const [, amount = '', word = ''] of text.matchAll(/(\d+) *([a-z]+)/g)) {
    const unit = UNITS.find(([spelling]) => spelling.test(word));
    if (!unit) return undefined;
    months += Number(amount) * unit[1];
    micros += BigInt(amount) * unit[2];
  }
  if (type !== 'date') return { months, units: micros };
  return micros % MICROS_PER_DAY === 0n ? { months, units: micros / MICROS_PER_DAY } : undefined;
}

/** Always measured from the same origin, so that monthly steps from the 31st do not drift to the 28th. */
export function advance(origin: bigint, { months, units }: Distance, times: number, type: MarkType): bigint {
  const rest = units * BigInt(times);
  if (months === 0) return origin + rest;
  if (type === 'date') return BigInt(addMonths(Number(origin), months * times)) + rest;
  const { days, time } = splitInstant(origin);
  return BigInt(addMonths(days, months * times)) * MICROS_PER_DAY + time + rest;
}

/** A round step, as a person would type it, that covers `span` in about a hundred batches at most. */
export function suggestStep(span: bigint, type: MarkType): string {
  const least = span / 100n + 1n;
  if (type === 'integer') return String(10n ** BigInt(String(least - 1n).length));
  if (type === 'date') return `${least}d`;
  const seconds = least / 1_000_000n + 1n;
  if (seconds < 3600n) return `${seconds}s`;
  return seconds < 86_400n ? `${seconds / 3600n + 1n}h` : `${seconds / 86_400n + 1n}d`;
}
