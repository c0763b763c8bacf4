import type { ColumnType } from '../../rows/column';
import { COMMA, isDigit, MINUS, POINT, ZERO } from '../ascii';
import { givenDecimal, type Convention, type Habits } from './conventions';
import { NumberScan } from './number-scan';
import { isPlainNumber } from './plain-values';
import { putBytes, UNSETTLED, ValueConverter } from './value-converter';

const BITS: Partial<Record<ColumnType['kind'], number>> = { smallint: 16, integer: 32, bigint: 64 };
const UNLIMITED = 1 << 28;
const NOT_FINITE = /^(?:(nan)|\+?(inf(?:inity)?)|-inf(?:inity)?)$/i;

export class NumberConverter extends ValueConverter {
  private readonly numbers: NumberScan;
  /** The first value too large for a column of integers; 0 for other columns. */
  private readonly bound: bigint;
  /** So many digits before the point always fit. */
  private readonly wholeDigits: number;
  private readonly scale: number;
  /** The scale up to which a value with a point is plain. */
  private readonly plainScale: number;
  private readonly mark: number;
  private readonly markIsGiven: boolean;
  private readonly pointIsDecimal: boolean;
  private reliedOn: boolean;
  private contradicted = false;

  constructor(type: ColumnType, convention: Convention, habits: Habits) {
    super();
    const bits = BITS[type.kind];
    const { precision, scale = 0 } = type.kind === 'decimal' ? type : {};
    this.numbers = new NumberScan(habits.options.thousands);
    this.bound = bits ? 1n << BigInt(bits - 1) : 0n;
    this.wholeDigits = bits
      ? `${this.bound}`.length - 1
      : precision === undefined
        ? UNLIMITED
        : precision - scale;
    this.scale = bits ? 0 : precision === undefined ? UNLIMITED : scale;
    this.mark = convention.decimal?.charCodeAt(0) ?? 0;
    this.markIsGiven = givenDecimal(habits.options) !== undefined;
    this.pointIsDecimal = habits.delimiter === undefined;
    this.plainScale = this.mark === POINT || this.pointIsDecimal ? this.scale : 0;
    this.reliedOn = convention.reliedOn === true;
    this.renewShortcut();
  }

  isPlain(data: Buffer, start: number, end: number): boolean {
    return isPlainNumber(data, start, end, this.wholeDigits, this.plainScale);
  }

  convert(data: Buffer, start: number, end: number, out: Buffer, at: number): number {
    const { numbers } = this;
    if (!numbers.scan(data, start, end)) return this.notFinite(data.toString('latin1', start, end), out, at);
    let { markAt } = numbers;
    const certain = numbers.mark === 0 || (this.pointIsDecimal && numbers.mark === POINT);
    if (!certain) {
      if (this.mark === 0) return UNSETTLED;
      const { reliedOn, contradicted } = this;
      if (numbers.lone) this.reliedOn = true;
      if (numbers.mark !== this.mark) {
        if (numbers.lone) markAt = numbers.end;
        else if (this.markIsGiven) return this.fail('other-decimal-mark');
        else this.contradicted = true;
        if (numbers.lone && numbers.mark !== COMMA && !this.markIsGiven)
          this.remarks.add('point-as-thousands');
      }
      if (reliedOn !== this.reliedOn || contradicted !== this.contradicted) this.renewShortcut();
      if (this.contradicted && this.reliedOn && !this.markIsGiven) return UNSETTLED;
    }

    const first = at;
    if (numbers.negative) out[at++] = MINUS;
    const whole = at;
    for (let i = numbers.start; i < markAt; i++)
      if (isDigit(data[i]) && (at > whole || data[i] !== ZERO)) out[at++] = data[i] ?? 0;
    const digits = at - whole;
    if (digits === 0) out[at++] = ZERO;
    let significant = numbers.end;
    while (significant > markAt + 1 && data[significant - 1] === ZERO) significant--;
    const scale = Math.max(0, significant - markAt - 1);
    const hasExponent = numbers.exponentEnd > numbers.end;

    if (this.bound > 0n) {
      // A spreadsheet shows a long number as 4,07E+19, and saves it so, with its last digits gone.
      if (hasExponent) return this.fail('exponent');
      if (scale > 0) return this.fail('not-whole');
      if (digits <= this.wholeDigits) return at;
      const value = BigInt(out.toString('latin1', first, at));
      return value >= this.bound || value < -this.bound ? this.fail('out-of-range') : at;
    }
    if (!hasExponent && digits > this.wholeDigits) return this.fail('out-of-range');
    if (!hasExponent && scale > this.scale) this.remarks.add('rounded');
    if (markAt + 1 < numbers.end) {
      out[at++] = POINT;
      at = putBytes(data, markAt + 1, numbers.end, out, at);
    }
    return putBytes(data, numbers.end, numbers.exponentEnd, out, at);
  }

  private renewShortcut(): void {
    this.shortcut = {
      kind: 'number',
      size: this.wholeDigits,
      pointScale: this.plainScale,
      commaScale: this.mark === COMMA && !this.contradicted ? this.scale : 0,
      lone: this.reliedOn,
    };
  }

  private notFinite(text: string, out: Buffer, at: number): number {
    const found = this.bound === 0n && NOT_FINITE.exec(text);
    if (!found) return this.fail('not-a-number');
    return at + out.write(found[1] ? 'NaN' : found[2] ? 'Infinity' : '-Infinity', at);
  }
}
