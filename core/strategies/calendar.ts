/** The proleptic Gregorian calendar, with year 0 for 1 BC. */
export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export const MICROS_PER_DAY = 86_400_000_000n;

// The calendar repeats every 400 years, which brings any year of a database within the reach of `Date`.
const CYCLE_YEARS = 400;
const CYCLE_DAYS = 146_097;
const MILLIS_PER_DAY = 86_400_000;

/** Days since 1970-01-01. A month or day out of range runs over into the next. */
export function daysOf({ year, month, day }: CivilDate): number {
  const cycles = Math.floor((year - 2000) / CYCLE_YEARS);
  return Date.UTC(year - cycles * CYCLE_YEARS, month - 1, day) / MILLIS_PER_DAY + cycles * CYCLE_DAYS;
}

export function dateOf(days: number): CivilDate {
  const cycles = Math.floor(days / CYCLE_DAYS);
  const date = new Date((days - cycles * CYCLE_DAYS) * MILLIS_PER_DAY);
  const year = date.getUTCFullYear() + cycles * CYCLE_YEARS;
  return { year, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** The 31st becomes the last day of a shorter month. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = dateOf(days);
  const total = year * 12 + month - 1 + months;
  const first = { year: Math.floor(total / 12), month: (((total % 12) + 12) % 12) + 1, day: 1 };
  return Math.min(daysOf({ ...first, day }), daysOf({ ...first, month: first.month + 1 }) - 1);
}

/** Splits microseconds since 1970 into whole days and the time of day. */
export function splitInstant(micros: bigint): { days: number; time: bigint } {
  const time = ((micros % MICROS_PER_DAY) + MICROS_PER_DAY) % MICROS_PER_DAY;
  return { days: Number((micros - time) / MICROS_PER_DAY), time };
}
