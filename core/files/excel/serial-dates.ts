// A date cell holds a serial: days since an epoch, with the time of day as the fraction. Excel keeps it to
// the millisecond, and counts a 29 February 1900 that never was.

const DAY_MS = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const PHANTOM_LEAP_DAY = 60;

const pad = (value: number, digits = 2) => String(value).padStart(digits, '0');

/** Hours, minutes and seconds; the hours may pass 24. */
export function clockOfSerial(serial: number): string {
  const ms = Math.round(Math.abs(serial) * DAY_MS);
  const seconds = Math.floor(ms / 1000);
  const fraction = ms % 1000 === 0 ? '' : `.${pad(ms % 1000, 3)}`.replace(/0+$/, '');
  const clock = `${pad(Math.floor(seconds / 3600))}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}`;
  return `${serial < 0 && ms > 0 ? '-' : ''}${clock}${fraction}`;
}

/** An ISO date, with the time if there is one or it is asked for. Undefined outside the years 1 to 9999. */
export function momentOfSerial(serial: number, date1904: boolean, withTime: boolean): string | undefined {
  const ms = Math.round(serial * DAY_MS);
  const days = Math.floor(ms / DAY_MS);
  const shift = !date1904 && days > 0 && days < PHANTOM_LEAP_DAY ? 1 : 0;
  const date = new Date((date1904 ? EPOCH_1904 : EPOCH_1900) + (days + shift) * DAY_MS);
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) return undefined;
  const phantom = !date1904 && days === PHANTOM_LEAP_DAY;
  const day = phantom
    ? '1900-02-29'
    : `${pad(year, 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
  const time = ms - days * DAY_MS;
  return withTime || time > 0 ? `${day} ${clockOfSerial(time / DAY_MS)}` : day;
}

/** Undefined unless a cell holds the value exactly and every spreadsheet program reads it alike. */
export function serialOfMoment(value: string): number | undefined {
  const match = /^(\d{4}-\d\d-\d\d)(?: (\d\d:\d\d:\d\d(?:\.\d{1,3})?)(?:\+00)?)?$/.exec(value);
  if (!match) return undefined;
  const serial = (Date.parse(`${match[1]}T${match[2] ?? '00:00:00'}Z`) - EPOCH_1900) / DAY_MS;
  return serial >= PHANTOM_LEAP_DAY + 1 ? serial : undefined;
}

export function serialOfClock(value: string): number | undefined {
  if (!/^([01]\d|2[0-3]):\d\d:\d\d(\.\d{1,3})?$/.test(value)) return undefined;
  return Date.parse(`1970-01-01T${value}Z`) / DAY_MS;
}
