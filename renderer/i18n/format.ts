import type { Text } from '../../core/api/public';

const byteUnits = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte'] as const;

export type Format = ReturnType<typeof createFormat>;

/** Numbers, sizes, durations and dates in a locale, and the core's texts in a language. */
export function createFormat(language: keyof Text, locale: string) {
  const numberFormats = new Map<string, Intl.NumberFormat>();
  const number = (value: number, options: Intl.NumberFormatOptions) => {
    const key = JSON.stringify(options);
    const format = numberFormats.get(key) ?? new Intl.NumberFormat(locale, options);
    numberFormats.set(key, format);
    return format.format(value);
  };
  const amount = (value: number, unit: string, maximumFractionDigits = 0) =>
    number(value, {
      style: 'unit',
      unit,
      maximumFractionDigits,
      unitDisplay: unit === 'byte' ? 'narrow' : 'short',
    });

  return {
    text: (text: Text) => text[language],
    number: (value: number) => number(value, { maximumFractionDigits: 1 }),
    compact: (value: number) => number(value, { notation: 'compact' }),
    percent: (fraction: number) => number(fraction, { style: 'percent' }),

    bytes(bytes: number) {
      let power = 0;
      while (power < byteUnits.length - 1 && bytes / 1000 ** power >= 999.5) power++;
      const value = bytes / 1000 ** power;
      return amount(value, byteUnits[power] ?? 'byte', power > 0 && value < 100 ? 1 : 0).replace(
        /(\d)B$/,
        '$1 B',
      );
    },

    duration(seconds: number) {
      if (seconds < 0.9995) return amount(seconds * 1000, 'millisecond');
      if (seconds < 59.5) return amount(seconds, 'second', seconds < 10 ? 1 : 0);
      const whole = Math.round(seconds);
      const minutes = Math.floor(whole / 60);
      return minutes < 60
        ? `${amount(minutes, 'minute')} ${amount(whole % 60, 'second')}`
        : `${amount(Math.floor(minutes / 60), 'hour')} ${amount(minutes % 60, 'minute')}`;
    },

    dateTime: (iso: string) =>
      new Date(iso).toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short' }),

    /** The time of day for today, else the day: short, and still true after it has been on screen for a while. */
    ago(iso: string) {
      const date = new Date(iso);
      return date.toDateString() === new Date().toDateString()
        ? date.toLocaleTimeString(locale, { timeStyle: 'short' })
        : date.toLocaleDateString(locale, { day: 'numeric', month: 'short' });
    },
  };
}
