/** One way to turn a key into a segment. Each step takes the hash so far and returns the next, as an int32. */
export interface Scheme {
  readonly legacy: boolean;
  readonly initial: number;
  null(hash: number): number;
  bytes(hash: number, data: Uint8Array, start: number, end: number): number;
  int32(hash: number, value: number): number;
  int64(hash: number, low: number, high: number): number;
  segment(hash: number, segments: number): number;
}

/** Adds one value, given as the bytes of its text. Whatever it makes of a bad value, the server refuses that row. */
export type ValueHasher = (hash: number, data: Buffer, start: number, end: number) => number;
