import { APOSTROPHE, COMMA, isDigit, MINUS, PLUS, POINT, SPACE, ZERO } from '../ascii';

const OPEN = 0x28;
const CLOSE = 0x29;
const SMALL_E = 0x65;

/** Reads a number as people spell it. After a successful `scan`, the fields describe it. */
export class NumberScan {
  negative = false;
  /** The digits with their separators, without sign and exponent. */
  start = 0;
  end = 0;
  /** The exponent, if any, runs from `end` to here. */
  exponentEnd = 0;
  /** The position of the decimal mark, or `end`. */
  markAt = 0;
  /** The decimal mark that the spelling shows or implies: POINT, COMMA or 0. */
  mark = 0;
  /** What stands between thousands, or 0. */
  grouping = 0;
  /** Like 1,234: its only separator may just as well stand between thousands. */
  lone = false;
  /** A number by its form, but more likely a code: 007, +7916, (12), 12E3, 10.100.100.100. */
  codeLike = false;
  /** The only separator of thousands that is allowed; -1 for any. */
  private readonly thousands: number;

  constructor(thousands?: string) {
    this.thousands =
      thousands === undefined ? -1 : /\s/.test(thousands) ? SPACE : thousands.charCodeAt(0) || 0;
  }

  scan(data: Buffer, start: number, end: number): boolean {
    this.negative = this.codeLike = this.lone = false;
    if (isDigit(data[start]) && isDigit(data[end - 1])) return this.unsigned(data, start, end);
    const first = data[start];
    const bracketed = first === OPEN && data[end - 1] === CLOSE;
    const trailing = data[end - 1] === MINUS && isDigit(first);
    const typographic = first === 0xe2 && data[start + 1] === 0x88 && data[start + 2] === 0x92;
    this.negative = first === MINUS || bracketed || trailing || typographic;
    const signBytes = typographic ? 3 : first === MINUS || first === PLUS || bracketed ? 1 : 0;
    if (!this.unsigned(data, start + signBytes, bracketed || trailing ? end - 1 : end)) return false;
    const whole = this.markAt === this.end;
    // A statement writes +1250,00; a telephone number has no fraction of two digits.
    this.codeLike ||= first === PLUS ? this.end - this.markAt !== 3 : (bracketed || trailing) && whole;
    return true;
  }

  private unsigned(data: Buffer, start: number, end: number): boolean {
    let i = start;
    while (i < end && isDigit(data[i])) i++;
    const leading = i - start;
    const zeroFirst = data[start] === ZERO;
    this.start = start;
    this.end = this.markAt = this.exponentEnd = end;
    this.mark = this.grouping = 0;
    this.codeLike ||= zeroFirst && leading > 1;
    if (i >= end) return leading > 0;

    let grouping = 0;
    let groups = 0;
    let digits = leading;
    let markAt = -1;
    const groupable = leading >= 1 && leading <= 3 && !zeroFirst;
    while (i < end && ((data[i] ?? 0) | 0x20) !== SMALL_E) {
      const at = i;
      const separator = this.separatorAt(data, i);
      i += separator >> 8;
      const from = i;
      while (i < end && isDigit(data[i])) i++;
      digits += i - from;
      const byte = separator & 0xff;
      const isMark = byte === POINT || byte === COMMA;
      const mayGroup = groupable && i - from === 3 && (this.thousands < 0 || this.thousands === byte);
      if (separator === 0 || markAt >= 0) return false;
      if (mayGroup && (groups === 0 || byte === grouping) && (!isMark || groups > 0 || i < end)) {
        if (isMark && groups === 0 && ((data[i] ?? 0) | 0x20) === SMALL_E) markAt = at;
        else [grouping, groups] = [byte, groups + 1];
      } else if (isMark && byte !== grouping) {
        markAt = at;
        this.lone = mayGroup && groups === 0;
        this.codeLike ||= i === from;
      } else {
        return false;
      }
    }
    this.end = i;
    this.grouping = grouping;
    this.markAt = markAt < 0 ? i : markAt;
    this.mark =
      markAt >= 0 ? (data[markAt] ?? 0) : grouping === POINT ? COMMA : grouping === COMMA ? POINT : 0;
    this.codeLike ||= markAt < 0 && grouping === POINT && groups === 3;
    return digits > 0 && (i === end || this.exponent(data, i + 1, end));
  }

  /** The separator's plain byte, with its length in the byte above; 0 for none. */
  private separatorAt(data: Buffer, i: number): number {
    const byte = data[i] ?? 0;
    if (byte === POINT || byte === COMMA || byte === SPACE || byte === APOSTROPHE) return byte | 0x100;
    if (byte === this.thousands) return byte | 0x100;
    if (byte === 0xc2 && data[i + 1] === 0xa0) return SPACE | 0x200;
    if (byte !== 0xe2 || data[i + 1] !== 0x80) return 0;
    if (data[i + 2] === 0x99) return APOSTROPHE | 0x300;
    return data[i + 2] === 0xaf || data[i + 2] === 0x89 ? SPACE | 0x300 : 0;
  }

  private exponent(data: Buffer, i: number, end: number): boolean {
    const signed = data[i] === PLUS || data[i] === MINUS;
    if (signed) i++;
    this.codeLike ||= !signed && this.markAt === this.end;
    if (i >= end || end - i > 3) return false;
    for (; i < end; i++) if (!isDigit(data[i])) return false;
    return true;
  }
}
