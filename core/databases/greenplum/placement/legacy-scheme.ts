import type { Scheme } from './scheme';

const FNV_PRIME = 0x01000193;
const FNV_BASIS = 0x811c9dc5 | 0;
const NULL_VALUE = 0xf0f0f0f1 | 0;

function int32(hash: number, value: number): number {
  for (let shift = 0; shift < 32; shift += 8) hash = Math.imul(hash, FNV_PRIME) ^ ((value >>> shift) & 0xff);
  return hash;
}

/** Version 5, and the `cdbhash_` operator classes: FNV-1 over the values' bytes in memory, then modulo. */
export const legacyScheme: Scheme = {
  legacy: true,
  initial: FNV_BASIS,
  null: (hash) => int32(hash, NULL_VALUE),
  bytes(hash, data, start, end) {
    for (let at = start; at < end; at++) hash = Math.imul(hash, FNV_PRIME) ^ (data[at] ?? 0);
    return hash;
  },
  int32,
  int64: (hash, low, high) => int32(int32(hash, low), high),
  segment: (hash, segments) => (hash >>> 0) % segments,
};
