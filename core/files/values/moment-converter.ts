import type { ColumnType } from '../../rows/column';
import { COLON, MINUS, PLUS, POINT, SPACE, ZERO } from '../ascii';
import type { Convention } from './conventions';
import { MomentScan, type DateOrder } from './moment-scan';
import { isPlainDate, isPlainTimestamp } from './plain-values';
import { putBytes, UNSETTLED, ValueConverter } from './value-converter';

/** What only the server reads, and reads in one way. */
const BEYOND =
  /^(-?infinity|(\d{4,}-\d\d-\d\d( [\d:.]+([+-][\d:]+)?)? BC|\d{5,}-\d\d-\d\d( [\d:.]+([+-][\d:]+)?)?))$/i;
const NAMED_ZONE = /^\d{4}-\d\d-\d\d[ T][\d:.]+ ([A-Z]{3,5}|[A-Z]\w+\/[\w/+-]+)$/;
const DAY_SECONDS = 86_400;

function putPair(value: number, out: Buffer, at: number): number {
  out[at] = ZERO + ((value / 10) | 0);
  out[at + 1] = ZERO + (value % 10);
  return at + 2;
}

/** For dates and timestamps, with and without a zone. */
export class MomentConverter extends ValueConverter {
  private readonly moments = new MomentScan();
  private readonly calendar = new Date(0);
  private readonly isDate: boolean;
  private readonly zoned: boolean;
  private readonly precision: number;
  private readonly order: DateOrder | undefined;

  constructor(type: ColumnType, convention: Convention) {
    super();
    this.isDate = type.kind === 'date';
    this.zoned = type.kind === 'timestamptz';
    this.precision = type.precision ?? 6;
    this.order = convention.order;
    const kind = this.isDate ? 'date' : this.zoned ? 'utc-timestamp' : 'timestamp';
    this.shortcut = { kind, size: this.precision, dotted: this.order === 'dmy' };
  }

  isPlain(data: Buffer, start: number, end: number): boolean {
    if (this.isDate) return isPlainDate(data, start, end);
    if (!this.zoned) return isPlainTimestamp(data, start, end, this.precision);
    const inUtc = data[end - 3] === PLUS && data[end - 2] === ZERO && data[end - 1] === ZERO;
    return inUtc && isPlainTimestamp(data, start, end - 3, this.precision);
  }

  convert(data: Buffer, start: number, end: number, out: Buffer, at: number): number {
    const { moments } = this;
    if (!moments.scan(data, start, end)) {
      const text = data.toString('latin1', start, end);
      if (BEYOND.test(text) || (this.zoned && NAMED_ZONE.test(text)))
        return putBytes(data, start, end, out, at);
      return this.fail(/^\d{5}([.,]\d+)?$/.test(text) ? 'serial-date' : 'not-a-date');
    }
    let { year, month, day, seconds } = moments;
    if (moments.order) {
      if (!this.order) return UNSETTLED;
      if (moments.order !== 'either' && moments.order !== this.order) return this.fail('other-date-order');
      if (moments.order === 'either' && this.order === 'mdy') [month, day] = [day, month];
    }
    if (moments.shortYear) this.remarks.add('century-assumed');
    let fractionEnd = moments.fractionEnd;
    while (fractionEnd > moments.fractionStart && data[fractionEnd - 1] === ZERO) fractionEnd--;
    const fraction = fractionEnd - moments.fractionStart;
    if (this.isDate)
      return seconds > 0 || fraction > 0 ? this.fail('has-time') : putDate(year, month, day, out, at);

    if (fraction > this.precision) this.remarks.add('rounded');
    if (moments.zone === undefined) {
      if (this.zoned) this.remarks.add('zone-assumed');
    } else if (moments.zone !== 0) {
      if (!this.zoned) this.remarks.add('zone-dropped');
      seconds -= moments.zone;
      const days = Math.floor(seconds / DAY_SECONDS);
      seconds -= days * DAY_SECONDS;
      if (days !== 0) {
        const { calendar } = this;
        calendar.setUTCFullYear(year, month - 1, day + days);
        [year, month, day] = [calendar.getUTCFullYear(), calendar.getUTCMonth() + 1, calendar.getUTCDate()];
        if (year < 1 || year > 9999) return this.fail('out-of-range');
      }
    }
    at = putDate(year, month, day, out, at);
    out[at++] = SPACE;
    at = putPair((seconds / 3600) | 0, out, at);
    out[at++] = COLON;
    at = putPair(((seconds / 60) | 0) % 60, out, at);
    out[at++] = COLON;
    at = putPair(seconds % 60, out, at);
    if (fraction > 0) {
      out[at++] = POINT;
      at = putBytes(data, moments.fractionStart, fractionEnd, out, at);
    }
    if (!this.zoned) return at;
    out[at++] = PLUS;
    return putPair(0, out, at);
  }
}

function putDate(year: number, month: number, day: number, out: Buffer, at: number): number {
  at = putPair(year % 100, out, putPair((year / 100) | 0, out, at));
  out[at++] = MINUS;
  at = putPair(month, out, at);
  out[at++] = MINUS;
  return putPair(day, out, at);
}
