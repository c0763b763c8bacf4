const isPair = (bytes: Buffer, i: number) => ((bytes[i] ?? 0) | 1) === 0xd1 && (bytes[i + 1] ?? 0) >> 6 === 2;

/**
 * Where a text in a code page has three Cyrillic letters in a row in UTF-8, as when two exports were joined. No
 * code page has words of such bytes.
 */
export function strayUtf8(bytes: Buffer): number[] {
  const found = [];
  for (let i = bytes.indexOf(0xd0); i >= 0; i = bytes.indexOf(0xd0, i + 1)) {
    if (!isPair(bytes, i)) continue;
    let start = i;
    while (isPair(bytes, start - 2)) start -= 2;
    while (isPair(bytes, i + 2)) i += 2;
    if (i - start >= 4) found.push(start);
  }
  return found;
}
