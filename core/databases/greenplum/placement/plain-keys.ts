import type { Scheme, ValueHasher } from './scheme';

const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
const LOWER_CASE = 0x20;

/** Every width hashes as its 64-bit value. Blanks, a plus sign and leading zeros change nothing. */
export function integerKey(scheme: Scheme): ValueHasher {
  return (hash, data, start, end) => {
    let low = 0;
    let high = 0;
    let negative = false;
    for (let at = start; at < end; at++) {
      const digit = (data[at] ?? 0) - ZERO;
      if (digit < 0) {
        negative ||= data[at] === MINUS;
        continue;
      }
      // Sixteen bits at a time, so that the carry never leaves the small integers.
      const bottom = (low & 0xffff) * 10 + digit;
      const top = (low >>> 16) * 10 + (bottom >>> 16);
      low = (top << 16) | (bottom & 0xffff);
      high = (Math.imul(high, 10) + (top >>> 16)) | 0;
    }
    if (!negative) return scheme.int64(hash, low, high);
    return scheme.int64(hash, -low | 0, low === 0 ? -high | 0 : ~high);
  };
}

export function textKey(scheme: Scheme): ValueHasher {
  return scheme.legacy ? paddedTextKey(scheme) : scheme.bytes;
}

/** Trailing blanks do not count, except that the legacy hash keeps the first byte even of a blank text. */
function paddedTextKey(scheme: Scheme): ValueHasher {
  const kept = scheme.legacy ? 1 : 0;
  return (hash, data, start, end) => {
    while (end > start + kept && data[end - 1] === SPACE) end--;
    return scheme.bytes(hash, data, start, end);
  };
}

/** `char(n)` pads an empty value with blanks. */
export function characterKey(scheme: Scheme): ValueHasher {
  const padded = paddedTextKey(scheme);
  const blank = Buffer.from(' ');
  return (hash, data, start, end) =>
    start === end ? padded(hash, blank, 0, 1) : padded(hash, data, start, end);
}

/** Hyphens, braces and letter case change nothing. */
export function uuidKey(scheme: Scheme): ValueHasher {
  const bytes = new Uint8Array(16);
  return (hash, data, start, end) => {
    let digits = 0;
    for (let at = start; at < end; at++) {
      const letter = (data[at] ?? 0) | LOWER_CASE;
      const digit = letter <= 0x39 ? letter - ZERO : letter - 0x57;
      if (digit < 0 || digit > 15) continue;
      const index = digits++ >> 1;
      bytes[index] = ((bytes[index] ?? 0) << 4) | digit;
    }
    return scheme.bytes(hash, bytes, 0, bytes.length);
  };
}

export function booleanKey(scheme: Scheme): ValueHasher {
  const bytes = Uint8Array.of(0, 1);
  return (hash, data, start, end) => {
    const value = Number(/^\s*(t|y|on|1)/i.test(data.toString('latin1', start, end)));
    return scheme.legacy ? scheme.bytes(hash, bytes, value, value + 1) : scheme.int32(hash, value);
  };
}
