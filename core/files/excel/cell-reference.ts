const [A, Z] = [65, 90];

/** `A` for 0, `AA` for 26. */
export function columnLetters(index: number): string {
  const last = String.fromCharCode(A + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

/** The zero-based column of a reference such as `AB12`. */
export function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0, code; (code = reference.charCodeAt(at) & ~0x20) >= A && code <= Z; at++) {
    column = column * 26 + code - A + 1;
  }
  return column - 1;
}
