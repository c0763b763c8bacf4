import type { ColumnType } from '../rows/column';
import { dateOf, daysOf, MICROS_PER_DAY, splitInstant } from './calendar';
import { badMarkValue, unfitType } from './problems';
import type { MarkType } from './strategy';

const MOMENT =
  /^(\d{4,7})-(\d\d)-(\d\d)(?:[T ](\d\d):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,6}))?)? ?(Z|UTC|[+-]\d\d(?::?[0-5]\d)?)?)?( BC)?$/i;

export function markTypeOf(type: ColumnType, expression: string): MarkType {
  const { kind } = type;
  if (kind === 'date' || kind === 'timestamp' || kind === 'timestamptz') return kind;
  if (kind === 'smallint' || kind === 'integer' || kind === 'bigint') return 'integer';
  if (kind === 'decimal' && type.scale === 0) return 'integer';
  throw unfitType(expression, type.native?.name ?? kind);
}

/** A value as a person typed it, in the one spelling that is stored. */
export function normaliseMark(value: string, type: MarkType): string {
  const position = parseMark(value, type);
  if (position === undefined) throw badMarkValue(value, type);
  return formatMark(position, type);
}

/**
 * A value's place on its scale: the integer itself, or days or microseconds since 1970. A timestamptz without
 * a zone is in UTC. Undefined for anything else, the infinities included.
 */
export function parseMark(value: string, type: MarkType): bigint | undefined {
  const text = value.trim();
  if (type === 'integer') return /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined;

  const [, years, month, day, hour, minute = '0', second = '0', fraction = '', zone, era] =
    MOMENT.exec(text) ?? [];
  if (years === undefined || Number(years) === 0) return undefined;
  const date = { year: era ? 1 - Number(years) : Number(years), month: Number(month), day: Number(day) };
  const days = daysOf(date);
  if (dateOf(days).month !== date.month) return undefined;
  if (type === 'date') return hour === undefined ? BigInt(days) : undefined;

  if (Number(hour) > 23 || (zone !== undefined && type === 'timestamp')) return undefined;
  const seconds = (Number(hour ?? 0) * 60 + Number(minute) - zoneMinutes(zone)) * 60 + Number(second);
  return BigInt(days) * MICROS_PER_DAY + BigInt(seconds) * 1_000_000n + BigInt(fraction.padEnd(6, '0'));
}

function zoneMinutes(zone = ''): number {
  const [, sign, hours = '0', minutes = '0'] = /^([+-])(\d\d):?(\d\d)?$/.exec(zone) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

export function formatMark(position: bigint, type: MarkType): string {
  if (type === 'integer') return String(position);
  const { days, time } = splitInstant(type === 'date' ? position * MICROS_PER_DAY : position);
  const { year, month, day } = dateOf(days);
  const date = `${pad(year > 0 ? year : 1 - year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
  const era = year > 0 ? '' : ' BC';
  if (type === 'date') return date + era;

  const clock = new Date(Number(time / 1000n)).toISOString().slice(11, 19);
  const fraction = `.${pad(time % 1_000_000n, 6)}`.replace(/\.?0*$/, '');
  return `${date} ${clock}${fraction}${type === 'timestamptz' ? '+00' : ''}${era}`;
}

function pad(value: number | bigint, digits: number): string {
  return String(value).padStart(digits, '0');
}
