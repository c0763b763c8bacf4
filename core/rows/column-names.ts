function cut(name: string, maxBytes: number): string {
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(Math.max(0, maxBytes)));
  return name.slice(0, read).trimEnd();
}

/** The name of a column that has none. */
export function positionalName(index: number): string {
  return `column_${index + 1}`;
}

/**
 * Trimmed, non-empty, distinct names of at most `maxBytes` of UTF-8. A header that is already so keeps its
 * name, even when an earlier one would be renamed to it. Letter case makes names distinct.
 */
export function distinctNames(headers: readonly string[], maxBytes: number): string[] {
  const trimmed = headers.map((header) => header.replaceAll('\0', '').trim());
  const reserved = new Set(trimmed);
  const used = new Set<string>();
  return trimmed.map((header, index) => {
    const stem = header || positionalName(index);
    let name = cut(stem, maxBytes);
    for (let copy = 2; used.has(name) || (name !== header && reserved.has(name)); copy++) {
      name = `${cut(stem, maxBytes - `_${copy}`.length)}_${copy}`;
    }
    used.add(name);
    return name;
  });
}
