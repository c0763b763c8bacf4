import type { Column, ColumnType } from '../../rows/column';
import { formatMark, parseMark } from '../../strategies/mark-value';
import type { Value } from './driver';
import { MAX_DIGITS } from './types';

/** Gives `undefined` for a value that the column cannot hold unchanged. */
type Binder = (text: string) => Value | undefined;

const INTEGER_BITS = { boolean: 8, smallint: 16, integer: 32, bigint: 64 };
const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** Checks here what the server would round in silence, or refuse without naming the row. */
export function binderOf({ type, nullable }: Column): (text: string | null) => Value | undefined {
  const bind = binderOfType(type);
  return (text) => (text !== null ? bind(text) : nullable ? null : undefined);
}

function binderOfType(type: ColumnType): Binder {
  const { kind, length = Infinity, precision = 6 } = type;
  switch (kind) {
    case 'boolean':
    case 'smallint':
    case 'integer':
    case 'bigint':
      return (text) => integer(text, type.native?.name === 'BYTEINT' ? 8 : INTEGER_BITS[kind]);
    case 'decimal':
      return (text) => decimal(text, type);
    case 'real':
    case 'double':
      return (text) => (NUMBER.test(text.trim()) && Number.isFinite(Number(text)) ? Number(text) : undefined);
    case 'date':
      return (text) => moment(text, 'date')?.slice(0, 10);
    case 'time':
      return (text) => withFraction(moment(`2000-01-01 ${text}`, 'timestamp')?.slice(11), precision);
    case 'timestamp':
      return (text) => withFraction(moment(text, kind), precision);
    case 'timestamptz':
      return (text) => withFraction(moment(text, kind)?.slice(0, -3), precision)?.concat('+00:00');
    case 'binary':
      return bytes;
    default:
      // Teradata counts UTF-16 units, as `length` does.
      return (text) => (text.length <= length ? text : undefined);
  }
}

function integer(text: string, bits: number): bigint | undefined {
  if (/^(t|true|f|false)$/.test(text)) return text.startsWith('t') ? 1n : 0n;
  const digits = decimal(text, { kind: 'decimal', precision: MAX_DIGITS, scale: 0 });
  if (digits === undefined) return undefined;
  const value = BigInt(digits);
  return BigInt.asIntN(bits, value) === value ? value : undefined;
}

/** Always as text and without an exponent, since the server reads either a number or an exponent as FLOAT. */
function decimal(text: string, { precision, scale = 0 }: ColumnType): string | undefined {
  const [matched, sign, left = '', right = '', exponent = '0'] = NUMBER.exec(text.trim()) ?? [];
  if (matched === undefined || left.length + right.length > 1000) return undefined;
  const point = left.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (left + right).padEnd(point, '0');
  const whole = digits.slice(0, Math.max(0, point)).replace(/^0+/, '');
  const fraction = digits.slice(Math.max(0, point)).replace(/0+$/, '');
  const fits =
    precision === undefined
      ? whole.length + fraction.length <= MAX_DIGITS
      : whole.length <= precision - scale && fraction.length <= scale;
  return fits ? `${sign === '-' ? '-' : ''}${whole || '0'}${fraction && `.${fraction}`}` : undefined;
}

/** Within the years 1 to 9999. */
function moment(text: string, type: 'date' | 'timestamp' | 'timestamptz'): string | undefined {
  const position = parseMark(text, type);
  const spelled = position === undefined ? '' : formatMark(position, type);
  return /^\d{4}-.*\d$/.test(spelled) ? spelled : undefined;
}

function withFraction(text: string | undefined, digits: number): string | undefined {
  const [seconds, fraction = ''] = text?.split('.') ?? [];
  if (seconds === undefined || fraction.length > digits) return undefined;
  return digits === 0 ? seconds : `${seconds}.${fraction.padEnd(digits, '0')}`;
}

function bytes(text: string): Uint8Array | undefined {
  const data = Buffer.from(text.slice(2), 'hex');
  return text.startsWith('\\x') && data.length * 2 === text.length - 2 ? new Uint8Array(data) : undefined;
}
