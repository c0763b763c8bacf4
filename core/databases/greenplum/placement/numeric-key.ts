import type { Scheme, ValueHasher } from './scheme';

const NUMBER = /^\s*[+-]?(\d*)\.?(\d*)(?:e([+-]?\d{1,4}))?\s*$/i;
const LEGACY_NAN = 0xe0e0e0e1 | 0;

/** The server hashes the base-10000 digits of the value as it is stored, so rounded to the column's scale. */
export function numericKey(scheme: Scheme, scale: number | undefined): ValueHasher {
  return (hash, data, start, end) => {
    const found = NUMBER.exec(data.toString('latin1', start, end));
    if (!found) return scheme.legacy ? scheme.int32(hash, LEGACY_NAN) : scheme.null(hash);
    const [, whole = '', fraction = '', exponent = 0] = found;
    const { groups, weight } = grouped(rounded(whole + fraction, fraction.length - Number(exponent), scale));
    if (!scheme.legacy && groups.length === 0) return ~scheme.null(hash);
    const next = scheme.bytes(hash, new Uint8Array(groups.buffer), 0, groups.byteLength);
    return scheme.legacy ? next : next ^ weight;
  };
}

interface Decimal {
  readonly digits: string;
  /** How many of the digits stand after the point. It may be negative, or more than there are. */
  readonly places: number;
}

function rounded(digits: string, places: number, scale = places): Decimal {
  if (places <= scale) return { digits, places };
  const unit = 10n ** BigInt(places - scale);
  return { digits: String((BigInt(digits) + unit / 2n) / unit), places: scale };
}

/** Groups of four digits counted from the point, without the zero groups at either end. */
function grouped({ digits, places }: Decimal): { groups: Uint16Array; weight: number } {
  const padding = -places & 3;
  const significant = (digits + '0'.repeat(padding)).replace(/^0+/, '');
  const groups: number[] = [];
  for (let end = significant.length; end > 0; end -= 4) {
    const group = Number(significant.slice(Math.max(0, end - 4), end));
    if (group !== 0 || groups.length > 0) groups.push(group);
  }
  const weight = Math.ceil(significant.length / 4) - 1 - (places + padding) / 4;
  return { groups: Uint16Array.from(groups.reverse()), weight };
}
