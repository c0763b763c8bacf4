import { SHEET_NAME_CHARACTERS } from './limits';

export function isSheetName(name: string): boolean {
  return name.length <= SHEET_NAME_CHARACTERS && !/[:\\/?*[\]\p{Cc}]|^'|'$/u.test(name);
}

/** The name of a table's sheet by its zero-based position: `Data`, `Data (2)`, `Data (3)`. */
export function nthSheetName(first: string, position: number): string {
  if (position === 0) return first;
  const suffix = ` (${position + 1})`;
  const name = first.slice(0, SHEET_NAME_CHARACTERS - suffix.length).replace(/\p{Surrogate}$/u, '') + suffix;
  return name === first ? `${position + 1}` : name;
}
