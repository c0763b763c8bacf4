import { COLON, COMMA, isDigit, MINUS, PLUS, POINT, SLASH, SPACE, ZERO } from '../ascii';
import { monthNamed } from './month-names';

export type DateOrder = 'dmy' | 'mdy';

const CAPITAL_T = 0x54;
const CAPITAL_Z = 0x5a;
/** A year of two digits below this one is in the 2000s, as PostgreSQL has it. */
export const CENTURY_PIVOT = 70;
const DAYS = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function isDay(year: number, month: number, day: number): boolean {
  if (year < 1 || day < 1) return false;
  if (day <= (DAYS[month] ?? 0)) return true;
  return month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

const isLetter = (byte: number) => byte > 0x7f || ((byte | 0x20) - 0x61) >>> 0 < 26;

/** Reads a date, with or without a time, as people spell it. After a successful `scan`, the fields describe it. */
export class MomentScan {
  year = 0;
  /** When `order` is `either`, these are as if the day came first. */
  month = 0;
  day = 0;
  /** The order of day and month that the value proves or leaves open; nothing where it does not matter. */
  order: DateOrder | 'either' | undefined;
  shortYear = false;
  /** A date only where one is expected: 20250131, 1.2.10. */
  codeLike = false;
  hasTime = false;
  /** Since midnight. */
  seconds = 0;
  /** The digits after the seconds' point. */
  fractionStart = 0;
  fractionEnd = 0;
  /** Seconds east of Greenwich. */
  zone: number | undefined;

  private data: Buffer = Buffer.alloc(0);
  private i = 0;
  private end = 0;
  /** How many digits the last `number` had. */
  private digits = 0;

  scan(data: Buffer, start: number, end: number): boolean {
    this.data = data;
    this.i = start;
    this.end = end;
    this.order = this.zone = undefined;
    this.shortYear = this.codeLike = this.hasTime = false;
    this.seconds = this.fractionStart = this.fractionEnd = 0;
    if (!this.date() || !isDay(this.year, this.month, this.day)) return false;
    if (this.i === end) return true;
    this.skip(COMMA);
    if (!this.skip(CAPITAL_T) && !this.skipSpaces()) return false;
    this.hasTime = true;
    return this.time() && (this.i === end || this.offset()) && this.i === end;
  }

  /** The time has digits that microseconds cannot hold. */
  get finerThanMicroseconds(): boolean {
    for (let i = this.fractionStart + 6; i < this.fractionEnd; i++) if (this.data[i] !== ZERO) return true;
    return false;
  }

  private date(): boolean {
    const first = this.number();
    const firstDigits = this.digits;
    if (firstDigits === 8) {
      [this.year, this.month, this.day] = [
        Math.floor(first / 10_000),
        Math.floor(first / 100) % 100,
        first % 100,
      ];
      return (this.codeLike = true);
    }
    const separator = this.peek();
    const separated = firstDigits > 0 && (this.skip(MINUS) || this.skip(POINT) || this.skip(SLASH));
    if (!separated || !isDigit(this.peek()))
      return firstDigits <= 2 && this.dateInWords(first, firstDigits > 0);

    const second = this.number();
    const secondDigits = this.digits;
    if (secondDigits > 2 || !this.skip(separator)) return false;
    if (firstDigits === 4) {
      this.year = first;
      this.month = second;
      this.day = this.number();
      return this.digits <= 2;
    }
    if (firstDigits > 2 || !this.yearLast()) return false;
    this.codeLike =
      this.shortYear && separator !== SLASH && (separator === MINUS || firstDigits + secondDigits < 4);
    this.order = first === second ? undefined : first > 12 ? 'dmy' : second > 12 ? 'mdy' : 'either';
    this.day = second > 12 ? second : first;
    this.month = second > 12 ? first : second;
    return true;
  }

  private dateInWords(day: number, dayFirst: boolean): boolean {
    this.skipSpaces();
    this.month = monthNamed(this.word());
    if (this.month === 0) return false;
    this.skipPunctuation();
    this.day = dayFirst ? day : this.number();
    this.skipPunctuation();
    return this.yearLast();
  }

  private yearLast(): boolean {
    this.year = this.number();
    this.shortYear = this.digits === 2;
    if (this.shortYear) this.year += this.year < CENTURY_PIVOT ? 2000 : 1900;
    else if (this.digits !== 4) return false;
    const after = this.i;
    this.skipSpaces();
    if (this.peek() > 0x7f && /^г(ода)?$/.test(this.word())) this.skip(POINT);
    else this.i = after;
    return true;
  }

  private time(): boolean {
    let hour = this.number();
    const separator = this.peek();
    if (this.digits === 0 || this.digits > 2 || !(this.skip(COLON) || this.skip(POINT))) return false;
    const minute = this.twoDigits();
    const hasSeconds = this.skip(separator);
    const second = hasSeconds ? this.twoDigits() : 0;
    if (hasSeconds && (this.skip(POINT) || this.skip(COMMA))) {
      this.fractionStart = this.i;
      while (isDigit(this.peek())) this.i++;
      this.fractionEnd = this.i;
    }
    this.skipSpaces();
    const half = this.peek() | 0x20;
    if (
      (half === 0x61 || half === 0x70) &&
      this.i + 1 < this.end &&
      ((this.data[this.i + 1] ?? 0) | 0x20) === 0x6d
    ) {
      if (hour > 12) return false;
      hour = (hour % 12) + (half === 0x70 ? 12 : 0);
      this.i += 2;
      this.skipSpaces();
    }
    this.seconds = hour * 3600 + minute * 60 + second;
    return hour < 24 && minute < 60 && second < 60;
  }

  private offset(): boolean {
    this.zone = 0;
    if (this.skip(CAPITAL_Z)) return true;
    if (isLetter(this.peek())) return /^(utc|gmt)$/i.test(this.word());
    const west = this.skip(MINUS);
    if (!west && !this.skip(PLUS)) return false;
    const hours = this.twoDigits();
    const minutes = this.skip(COLON) || this.i < this.end ? this.twoDigits() : 0;
    const seconds = this.skip(COLON) ? this.twoDigits() : 0;
    this.zone = (west ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
    return hours < 16 && minutes < 60 && seconds < 60;
  }

  private peek(): number {
    return this.i < this.end ? (this.data[this.i] ?? 0) : 0;
  }

  private skip(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.i++;
    return true;
  }

  /** Recent systems put a narrow no-break space before AM and PM. */
  private skipSpaces(): boolean {
    const { data, i } = this;
    while (this.skip(SPACE));
    if (this.peek() === 0xc2 && data[this.i + 1] === 0xa0) this.i += 2;
    if (this.peek() === 0xe2 && data[this.i + 1] === 0x80 && data[this.i + 2] === 0xaf) this.i += 3;
    return this.i > i;
  }

  private skipPunctuation(): void {
    while (this.skipSpaces() || this.skip(POINT) || this.skip(COMMA) || this.skip(MINUS) || this.skip(SLASH));
  }

  private number(): number {
    const { data, end } = this;
    let { i } = this;
    let value = 0;
    for (; i < end && i - this.i < 9 && isDigit(data[i]); i++) value = value * 10 + (data[i] ?? 0) - ZERO;
    this.digits = i - this.i;
    this.i = i;
    return value;
  }

  /** 99, which is valid nowhere, when they are missing. */
  private twoDigits(): number {
    const { data, i } = this;
    if (i + 2 > this.end || !isDigit(data[i]) || !isDigit(data[i + 1])) return 99;
    this.i += 2;
    return (data[i] ?? 0) * 10 + (data[i + 1] ?? 0) - ZERO * 11;
  }

  private word(): string {
    const start = this.i;
    while (isLetter(this.peek()) && this.peek() !== 0xc2) this.i++;
    return this.data.toString('utf8', start, this.i);
  }
}
