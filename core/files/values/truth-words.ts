import type { ReadOptions } from '../options';

/** True, then false. A word of the first `SURE_PAIRS` is a truth value by itself; `F` or `no` may be anything. */
const PAIRS = [
  ['true', 'false'],
  ['истина', 'ложь'],
  ['wahr', 'falsch'],
  ['t', 'f'],
  ['yes', 'no'],
  ['y', 'n'],
  ['да', 'нет'],
  ['д', 'н'],
  ['on', 'off'],
  ['1', '0'],
] as const;
const SURE_PAIRS = 3;
/** The user's own words count as one more pair. */
const GIVEN = PAIRS.length * 2;
const LONGEST = 64;

/** The spellings of true and false. A word is known by its number, which is even for true and odd for false. */
export class TruthWords {
  readonly given: boolean;
  private readonly numbers = new Map<string, number>();
  /** By length, the usual letter cases of each word, which can be matched without making a string. */
  private readonly spellings: { bytes: Buffer; number: number }[][] = Array.from(
    { length: LONGEST + 1 },
    () => [],
  );

  constructor({ trueWords = [], falseWords = [] }: ReadOptions) {
    this.given = trueWords.length + falseWords.length > 0;
    PAIRS.flat().forEach((word, number) => this.numbers.set(word, number));
    for (const word of trueWords) this.numbers.set(word.toLowerCase(), GIVEN);
    for (const word of falseWords) this.numbers.set(word.toLowerCase(), GIVEN + 1);
    for (const [word, number] of this.numbers) {
      for (const spelling of new Set([
        word,
        word.toUpperCase(),
        word.charAt(0).toUpperCase() + word.slice(1),
      ])) {
        const bytes = Buffer.from(spelling);
        this.spellings[bytes.length]?.push({ bytes, number });
      }
    }
  }

  /** -1 for another word. */
  find(data: Buffer, start: number, end: number): number {
    const length = end - start;
    for (const { bytes, number } of this.spellings[length] ?? []) {
      let k = 0;
      while (k < length && bytes[k] === data[start + k]) k++;
      if (k === length) return number;
    }
    return length > LONGEST ? -1 : (this.numbers.get(data.toString('utf8', start, end).toLowerCase()) ?? -1);
  }
}

export const isGivenWord = (number: number) => number >= GIVEN;

/** Whether a column that holds these words, a bit for each, is one of truth values. */
export function areTruthValues(words: number): boolean {
  const sure = (1 << (SURE_PAIRS * 2)) - 1;
  if ((words & ~sure) === 0 || words >> GIVEN !== 0) return true;
  return PAIRS.some((_, pair) => words === 3 << (pair * 2));
}
