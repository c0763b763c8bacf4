import type { ColumnType } from '../../rows/column';
import { BACKSLASH, SPACE } from '../ascii';
import type { Convention, Habits } from './conventions';
import { MomentConverter } from './moment-converter';
import { NumberConverter } from './number-converter';
import { interestIn } from './survey';
import { TruthWords } from './truth-words';
import { putBytes, ValueConverter } from './value-converter';

const SMALL_T = 0x74;
const SMALL_F = 0x66;

class TruthConverter extends ValueConverter {
  constructor(private readonly words: TruthWords) {
    super();
    if (!words.given) this.shortcut = { kind: 'letter' };
  }

  isPlain(data: Buffer, start: number, end: number): boolean {
    return end - start === 1 && (data[start] === SMALL_T || data[start] === SMALL_F) && !this.words.given;
  }

  convert(data: Buffer, start: number, end: number, out: Buffer, at: number): number {
    const word = this.words.find(data, start, end);
    if (word < 0) return this.fail('not-a-truth-value');
    out[at] = word % 2 === 0 ? SMALL_T : SMALL_F;
    return at + 1;
  }
}

/** For text of a limited length. Databases do not count the spaces at its end. */
export class LengthChecker extends ValueConverter {
  constructor(private readonly length: number) {
    super();
    this.shortcut = { kind: 'text', size: length };
  }

  isPlain(data: Buffer, start: number, end: number): boolean {
    if (end - start <= this.length) return true;
    while (end > start && data[end - 1] === SPACE) end--;
    let characters = 0;
    for (let i = start; i < end; i++) {
      if (data[i] === BACKSLASH) i++;
      if (((data[i] ?? 0) & 0xc0) !== 0x80) characters++;
    }
    return characters <= this.length;
  }

  convert(): number {
    return this.fail('too-long');
  }
}

/** For a type that only the server can check, and in which no value is empty or has spaces around it. */
class Trimmer extends ValueConverter {
  isPlain(data: Buffer, start: number, end: number): boolean {
    return end - start > 4 && data[start] !== SPACE && data[end - 1] !== SPACE;
  }

  convert(data: Buffer, start: number, end: number, out: Buffer, at: number): number {
    return putBytes(data, start, end, out, at);
  }
}

class JsonPasser extends Trimmer {
  override isPlain(_data: Buffer, start: number, end: number): boolean {
    return end > start;
  }
}

/** Nothing where every value can stay as it is. `from` is the type that the file itself gives the column. */
export function converterFor(
  type: ColumnType,
  from: ColumnType | undefined,
  convention: Convention,
  habits: Habits,
): ValueConverter | undefined {
  const { kind } = type;
  if (kind === 'text') return type.length === undefined ? undefined : new LengthChecker(type.length);
  const sameLimits =
    type.precision === undefined || (type.precision === from?.precision && type.scale === from.scale);
  if (kind === from?.kind && sameLimits) return undefined;
  if (interestIn(kind) === 'numbers') return new NumberConverter(type, convention, habits);
  if (interestIn(kind) === 'moments') return new MomentConverter(type, convention);
  if (kind === 'boolean') return new TruthConverter(new TruthWords(habits.options));
  if (kind === 'json') return new JsonPasser();
  return kind === 'binary' || kind === 'other' ? undefined : new Trimmer();
}
