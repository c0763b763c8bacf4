import { hashBytes, hashInt32, rotate } from './lookup3';
import type { Scheme } from './scheme';

/** The halves of 2862933555777941757, the multiplier of Lamping and Veach's generator. */
const MULTIPLIER_HIGH = 0x27bb2ee6;
const MULTIPLIER_LOW = 0x87b0b0fd;

/** The jump consistent hash, with its 64-bit state in two halves: a BigInt for each row would cost too much. */
function jump(hash: number, segments: number): number {
  let low = hash >>> 0;
  let high = 0;
  let segment = 0;
  for (let next = 0; next < segments;) {
    segment = next;
    const product = Math.imul(low, MULTIPLIER_LOW) >>> 0;
    // The double is off by far less than 2^31, so with the exact low half removed it rounds to the exact carry.
    const carry = Math.round((low * MULTIPLIER_LOW - product) / 2 ** 32);
    high = carry + Math.imul(low, MULTIPLIER_HIGH) + Math.imul(high, MULTIPLIER_LOW);
    low = (product + 1) >>> 0;
    high = (low === 0 ? high + 1 : high) | 0;
    next = Math.floor((segment + 1) * (2 ** 31 / ((high >>> 1) + 1)));
  }
  return segment;
}

/** The default since version 6: PostgreSQL's own hash of each value, rotated together. */
export const jumpScheme: Scheme = {
  legacy: false,
  initial: 0,
  null: (hash) => rotate(hash, 1),
  bytes: (hash, data, start, end) => rotate(hash, 1) ^ hashBytes(data, start, end),
  int32: (hash, value) => rotate(hash, 1) ^ hashInt32(value),
  int64: (hash, low, high) => rotate(hash, 1) ^ hashInt32(low ^ (high < 0 ? ~high : high)),
  segment: jump,
};
