import { plainNumber } from '../plain-number';
import { clockOfSerial, momentOfSerial } from './serial-dates';

/** What a cell's format says that its number means. A `code` is shown with leading zeros. */
export type NumberFormat =
  | { readonly kind: 'number' | 'date' | 'timestamp' | 'time' | 'duration' }
  | { readonly kind: 'code'; readonly mask: string };

const DOUBLE_DIGITS = 17;

/** Formats that a workbook names by number alone, those of East Asian and Thai locales included. */
export function builtInFormat(id: number): NumberFormat {
  const within = (...ranges: [number, number][]) => ranges.some(([from, to]) => id >= from && id <= to);
  if (id === 22 || id === 77) return { kind: 'timestamp' };
  if (id === 46 || id === 79) return { kind: 'duration' };
  if (within([18, 21], [32, 35], [45, 47], [75, 80])) return { kind: 'time' };
  return { kind: within([14, 17], [27, 36], [50, 58], [71, 81]) ? 'date' : 'number' };
}

export function customFormat(code: string): NumberFormat {
  const mask = code.replace(/\[\$-[^\]]*\]|[\\"]|;.*/g, '');
  if (/^0[0-]*0$/.test(mask)) return { kind: 'code', mask };
  const [unquoted = ''] = code.replace(/"[^"]*"|[\\_*]./g, '').split(';');
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return { kind: 'duration' };
  const tokens = unquoted.replace(/\[[^\]]*\]|general|am\/pm|a\/p/gi, '');
  // Digit placeholders mark a number, whose unit may stand unquoted: `0.0 days`.
  if (/[0#?]/.test(tokens.replace(/s[.,]0+/gi, 's'))) return { kind: 'number' };
  const time = /[hs]/i.test(tokens);
  if (/[dy]|mmm/i.test(tokens)) return { kind: time ? 'timestamp' : 'date' };
  if (time) return { kind: 'time' };
  return { kind: /m/i.test(tokens) ? 'date' : 'number' };
}

/** Excel stores 0.1 as 0.10000000000000001. Whole numbers, and more digits than a double has, stay as stored. */
function shortestNumber(stored: string): string {
  if (/^-?\d+$|^(?=.{0,16}$)-?\d+\.\d*[1-9]$/.test(stored)) return stored;
  const digits = stored.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '').length;
  const value = Number(stored);
  return plainNumber(digits > DOUBLE_DIGITS || !Number.isFinite(value) ? stored : String(value));
}

function fillMask(mask: string, number: string): string {
  if (!/^\d+$/.test(number)) return number;
  const places = mask.replaceAll('-', '').length;
  const digits = number.padStart(places, '0');
  let next = digits.length - places;
  return digits.slice(0, next) + mask.replace(/0/g, () => digits.charAt(next++));
}

/** The value of a number cell: a plain number, an ISO date or time, or a code with its zeros. */
export function readNumberCell(stored: string, format: NumberFormat, date1904: boolean): string {
  if (format.kind === 'number') return shortestNumber(stored);
  if (format.kind === 'code') return fillMask(format.mask, shortestNumber(stored));
  const serial = Number(stored);
  if (!Number.isFinite(serial)) return stored;
  const clockOnly = format.kind === 'duration' || (format.kind === 'time' && serial >= 0 && serial <= 1);
  if (clockOnly) return clockOfSerial(serial);
  return momentOfSerial(serial, date1904, format.kind !== 'date') ?? shortestNumber(stored);
}
