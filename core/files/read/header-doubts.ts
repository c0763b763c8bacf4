import type { Notice } from '../../errors/notice';
import { headerAssumed, noHeader, noHeaderInDump, secondHeader, spacedColumns } from './layout-problems';
import { compareFirst, headerEvidence, type SampleRow } from './sample';

/** One column whose values all fall into as many words as its name does, with numbers or dates among them. */
function looksSpaced(rows: readonly SampleRow[]): boolean {
  if (rows.length < 3 || rows.some(({ values }) => values.length > 1)) return false;
  const split = rows.map((row) => ({ ...row, values: row.values[0]?.trim().split(/ +/, 1000) ?? [] }));
  const widths = new Set(split.map(({ values }) => values.length));
  return (
    widths.size === 1 &&
    !widths.has(1) &&
    headerEvidence(rows) === undefined &&
    headerEvidence(split) === 'header'
  );
}

/** What to tell the user of a header that was detected, or missed. `rows` begin with it, if the table is `named`. */
export function headerDoubts(
  file: string,
  rows: readonly SampleRow[],
  named: boolean,
  dump: boolean,
): Notice[] {
  const [first, second] = rows;
  if (!first) return [];
  if (dump) return headerEvidence(rows) === 'header' ? [noHeaderInDump(file)] : [];
  if (!named) return [noHeader(file)];
  const { alike, differing } = compareFirst(rows);
  if (alike > 0) return [headerAssumed(file, first.line)];
  const below = compareFirst(rows.slice(1));
  if (second && differing > 1 && below.differing > 0 && below.alike === 0)
    return [secondHeader(file, second.line)];
  return looksSpaced(rows) ? [spacedColumns(file)] : [];
}
