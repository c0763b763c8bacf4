import { BACKSLASH, CAPITAL_N } from '../ascii';
import type { Shortcut } from '../kernel/shortcut';
import type { Fault } from './bad-rows';
import type { Remark } from './problems';

/** The value can be read in two ways, and the column's convention is not known. */
export const UNSETTLED = -2;
export const FAILED = -1;
/** The most by which a conversion lengthens a value. */
export const GROWTH = 32;

/** Rewrites the values of one column, as COPY text, in the spelling that its target takes. */
export abstract class ValueConverter {
  /** Why the last conversion failed. */
  fault: Fault = 'not-a-number';
  /** What the user should be told of the conversions so far. */
  readonly remarks = new Set<Remark>();

  /** Replaced, never changed. */
  shortcut: Shortcut = { kind: 'ask' };

  /** The value, which is not NULL, can stay as it is. */
  abstract isPlain(data: Buffer, start: number, end: number): boolean;

  /** Writes the value at `at` and returns its end; or returns FAILED or UNSETTLED. */
  abstract convert(data: Buffer, start: number, end: number, out: Buffer, at: number): number;

  protected fail(fault: Fault): number {
    this.fault = fault;
    return FAILED;
  }
}

export function putNull(out: Buffer, at: number): number {
  out[at] = BACKSLASH;
  out[at + 1] = CAPITAL_N;
  return at + 2;
}

/** For a few bytes a loop is faster than a call into the runtime. */
export function putBytes(data: Buffer, start: number, end: number, out: Buffer, at: number): number {
  if (end - start > 96) return at + data.copy(out, at, start, end);
  while (start < end) out[at++] = data[start++] ?? 0;
  return at;
}
