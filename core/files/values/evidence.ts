import type { Place } from '../../errors/notice';
import type { ColumnType } from '../../rows/column';
import type { ReadOptions } from '../options';
import { areTruthValues } from './truth-words';

/** What has been seen among a column's values, a bit for each. */
export const Seen = {
  text: 1 << 0,
  number: 1 << 1,
  moment: 1 << 2,
  time: 1 << 3,
  truth: 1 << 4,
  /** A value that a number or a date could not hold as it is, or that is likelier a code. */
  codeLike: 1 << 5,
  beyondBigint: 1 << 6,
  notANumber: 1 << 7,
  infinity: 1 << 8,
  /** Proof of the decimal mark. */
  point: 1 << 9,
  comma: 1 << 10,
  /** Like 1.234 and 1,234. */
  lonePoint: 1 << 11,
  loneComma: 1 << 12,
  localTime: 1 << 13,
  zonedTime: 1 << 14,
  dayFirst: 1 << 15,
  monthFirst: 1 << 16,
  eitherOrder: 1 << 17,
  /** Proof that a point stands between thousands. */
  pointGroups: 1 << 18,
} as const;

/** What a column's values show. Plain data: it crosses threads and is cached. */
export interface Evidence {
  readonly seen: number;
  /** A bit for each of the `TruthWords`. */
  readonly words: number;
  /** The first value that can be read in two ways. */
  readonly example?: Place;
  /** The first value that is text and no code. */
  readonly word?: Place;
}

export function mergedEvidence(earlier: readonly Evidence[], later: readonly Evidence[]): Evidence[] {
  return earlier.map(({ seen, words, example, word }, i) => ({
    seen: seen | (later[i]?.seen ?? 0),
    words: words | (later[i]?.words ?? 0),
    example: example ?? later[i]?.example,
    word: word ?? later[i]?.word,
  }));
}

const both = (seen: number, a: number, b: number) => (seen & a) !== 0 && (seen & b) !== 0;

/** The narrowest type that holds every value exactly. In a file of `typed` numbers, the point is not in question. */
export function typeFrom({ seen, words }: Evidence, options: ReadOptions, typed: boolean): ColumnType {
  const families = seen & (Seen.text | Seen.number | Seen.moment | Seen.time | Seen.truth);
  if (families === Seen.number && !(seen & Seen.infinity)) {
    const marks =
      (seen & (Seen.point | Seen.comma)) |
      (options.decimal ? (options.decimal === '.' ? Seen.point : Seen.comma) : 0);
    if (both(marks, Seen.point, Seen.comma) && !typed) return { kind: 'text' };
    const open =
      (marks === Seen.comma && !typed ? 0 : Seen.lonePoint) | (marks === Seen.point ? 0 : Seen.loneComma);
    return { kind: seen & (Seen.beyondBigint | Seen.notANumber | open) ? 'decimal' : 'bigint' };
  }
  if (families === Seen.moment && !(seen & Seen.notANumber)) {
    if (both(seen, Seen.dayFirst, Seen.monthFirst) || both(seen, Seen.localTime, Seen.zonedTime))
      return { kind: 'text' };
    return { kind: seen & Seen.zonedTime ? 'timestamptz' : seen & Seen.localTime ? 'timestamp' : 'date' };
  }
  if (seen === Seen.time) return { kind: 'time' };
  return { kind: seen === Seen.truth && areTruthValues(words) ? 'boolean' : 'text' };
}
