import { SPACE } from '../ascii';

const NULL_WORDS = [Buffer.from('NULL'), Buffer.from('null'), Buffer.from('\\\\N')];

/** Past the spaces, no-break ones too, that a value begins with. */
export function trimmedStart(data: Buffer, start: number, end: number): number {
  for (;;) {
    if (start < end && data[start] === SPACE) start++;
    else if (start < end && data[start] === 0xc2 && data[start + 1] === 0xa0) start += 2;
    else return start;
  }
}

export function trimmedEnd(data: Buffer, start: number, end: number): number {
  for (;;) {
    if (end > start && data[end - 1] === SPACE) end--;
    else if (end > start + 1 && data[end - 1] === 0xa0 && data[end - 2] === 0xc2) end -= 2;
    else return end;
  }
}

/** The word that database tools write for NULL. It is taken as such only where text is not expected. */
export function isNullWord(data: Buffer, start: number, end: number): boolean {
  return (
    end - start <= 4 &&
    NULL_WORDS.some(
      (word) => word.length === end - start && word.every((byte, k) => byte === data[start + k]),
    )
  );
}
