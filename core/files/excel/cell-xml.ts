import type { ColumnType } from '../../rows/column';
import { escapeText } from './cell-text';
import { serialOfClock, serialOfMoment } from './serial-dates';
import { STYLE, styleOfScale, withMilliseconds } from './styles';

/** A cell's XML from after its reference, or undefined where only a text cell can hold the value exactly. */
export type TypedCell = (value: string) => string | undefined;

/** What Excel shows, and keeps when a cell is edited. */
const EXACT_DIGITS = 15;
const [SMALLEST, LARGEST] = [1e-307, 9.99999999999999e307];

const numberCell = (value: number | string, style: number) => ` s="${style}"><v>${value}</v></c>`;

export function textCell(value: string, style: number = STYLE.text): string {
  const space = /^\s|\s$|[\n\t]/.test(value) ? ' xml:space="preserve"' : '';
  return ` s="${style}" t="inlineStr"><is><t${space}>${escapeText(value)}</t></is></c>`;
}

function fitsDecimal(value: string): boolean {
  if (!/^-?\d+(\.\d+)?$/.test(value)) return false;
  if (value.length <= EXACT_DIGITS) return true;
  const [whole = '', fraction = ''] = value.replace(/^-?0*/, '').split('.');
  const digits = (whole + fraction.replace(/0+$/, '')).replace(/^0+/, '');
  return digits.length <= EXACT_DIGITS && (digits === '' || Math.abs(Number(value)) >= SMALLEST);
}

/** A cell holds a double, short of the extremes and of the sign of zero. */
function fitsDouble(value: string): boolean {
  const number = Number(value);
  return Object.is(number, 0) || (Math.abs(number) >= SMALLEST && Math.abs(number) <= LARGEST);
}

const numbers =
  (fits: (value: string) => boolean, style: number): TypedCell =>
  (value) =>
    fits(value) ? numberCell(value, style) : undefined;

const serials =
  (serialOf: (value: string) => number | undefined, style: number): TypedCell =>
  (value) => {
    const serial = serialOf(value);
    if (serial === undefined) return undefined;
    return numberCell(serial, value.includes('.') ? withMilliseconds(style) : style);
  };

export function cellOfType({ kind, scale }: ColumnType): TypedCell {
  switch (kind) {
    case 'boolean':
      return (value) => ` t="b"><v>${value.startsWith('t') ? 1 : 0}</v></c>`;
    case 'smallint':
    case 'integer':
    case 'bigint':
      return numbers(fitsDecimal, STYLE.whole);
    case 'decimal':
      return numbers(fitsDecimal, styleOfScale(scale));
    case 'real':
    case 'double':
      return numbers(fitsDouble, STYLE.general);
    case 'date':
      return serials(serialOfMoment, STYLE.date);
    case 'timestamp':
    case 'timestamptz':
      return serials(serialOfMoment, STYLE.timestamp);
    case 'time':
      return serials(serialOfClock, STYLE.time);
    default:
      return textCell;
  }
}
