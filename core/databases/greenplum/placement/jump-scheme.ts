import { hashBytes, hashInt32, rotate } from './lookup3';
import type { Scheme } from './scheme';

/** The halves of 2862933555777941757, the multiplier of Lamping and Veach's generator. */
const MULTIPLIER_HIGH = 0x27bb2ee6;
const MULTIPLIER_LOW = 0x87b0b0fd | 0;

/** The upper half of an unsigned product. */
function carryOf(a: number, b: number): number {
  const lowest = Math.imul(a & 0xffff, b & 0xffff);
  const left = (Math.imul(a >>> 16, b & 0xffff) + (lowest >>> 16)) | 0;
  const right = (Math.imul(a & 0xffff, b >>> 16) + (left & 0xffff)) | 0;
  return (Math.imul(a >>> 16, b >>> 16) + (left >>> 16) + (right >>> 16)) | 0;
}

/** The jump consistent hash, with its 64-bit state in two halves: a BigInt for each row would cost too much. */
function jump(hash: number, segments: number): number {
  let low = hash;
  let high = 0;
  for (let segment = 0; ;) {
    high =
      (carryOf(low, MULTIPLIER_LOW) + Math.imul(low, MULTIPLIER_HIGH) + Math.imul(high, MULTIPLIER_LOW)) | 0;
    low = (Math.imul(low, MULTIPLIER_LOW) + 1) | 0;
    if (low === 0) high = (high + 1) | 0;
    const next = (segment + 1) * (2 ** 31 / ((high >>> 1) + 1));
    if (next >= segments) return segment;
    segment = next | 0;
  }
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
