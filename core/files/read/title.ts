import {
  commonest,
  filledCount,
  headerEvidence,
  isAllText,
  isRuler,
  lastFilled,
  shapeOf,
  type SampleRow,
} from './sample';

const MOST_TITLE_ROWS = 50;
const MOST_PREAMBLE_ROWS = 20;

/** "Sales, January" has as many cells as a header of two, but the spaces of a sentence. */
function isSentence(row: SampleRow, next: SampleRow | undefined): boolean {
  const spaced = ({ values }: SampleRow) => values.slice(1).map((value) => value?.startsWith(' '));
  return (
    row.values.length > 1 && spaced(row).every(Boolean) && next !== undefined && !spaced(next).some(Boolean)
  );
}

/** The index of a header over numbers or dates, if an empty line parts it from a title or from names with values. */
function belowPreamble(rows: readonly SampleRow[]): number | undefined {
  const lastLine = ({ line, values }: SampleRow) => line + values.join().split('\n').length - 1;
  const isHeader = (table: readonly SampleRow[]) =>
    table.slice(0, 1).every(isAllText) && headerEvidence(table) === 'header';
  for (const [i, row] of rows.slice(0, MOST_PREAMBLE_ROWS).entries()) {
    const next = rows[i + 1];
    if (!next || filledCount(row) > 2) return undefined;
    if (next.line === lastLine(row) + 1) continue;
    const above = rows.slice(0, i + 1);
    const isTitle = filledCount(next) > 1 || (i === 0 && /\S\s+\S/.test(row.values[0] ?? ''));
    const hasTable = above.some((first, k) => filledCount(first) > 1 && isHeader(above.slice(k)));
    const [, ...data] = rows.slice(i + 1);
    const fits = data.slice(0, 3).every((below) => filledCount(below) <= filledCount(next));
    if (hasTable) return undefined;
    if (isTitle && fits && isHeader([next, ...data])) return i + 1;
  }
  return undefined;
}

/** The index of the table's first row among rows that are not empty. */
export function belowTitle(rows: readonly SampleRow[], grid: boolean): number {
  const afterPreamble = belowPreamble(rows);
  if (afterPreamble !== undefined) return afterPreamble;
  const width = commonest(rows.map(({ values }) => values.length).reverse()) ?? 1;
  const isComment = (row: SampleRow) =>
    /^(#\s.*\S|#.*[:=]|```)/.test(row.values[0] ?? '') && filledCount(row) < width;
  const fits = (row: SampleRow) => grid || Math.abs(row.values.length - width) <= (width > 2 ? 1 : 0);
  const counts = rows.filter(fits).map(filledCount);
  const fullest = Math.max(...counts);
  const early = rows.slice(0, MOST_TITLE_ROWS);

  // Words over numbers or dates, in a row that is fuller than all before it and fuller than half the table.
  let most = 0;
  let header = -1;
  for (const [i, row] of early.entries()) {
    const count = filledCount(row);
    if (count <= most || isComment(row) || isRuler(row)) continue;
    const next = rows[i + 1];
    if (next && isSentence(row, next) && isAllText(next) && headerEvidence(rows.slice(i + 1)) === 'header')
      continue;
    const evidence = headerEvidence(rows.slice(i));
    if (evidence === 'data' && fits(row) && count * 2 > fullest) break;
    most = count;
    if (evidence !== 'header' || !fits(row) || count * 2 <= fullest) continue;
    if (header < 0 || (isAllText(row) && count === fullest)) header = i;
  }
  if (header >= 0) return header;

  const isTitle = (row: SampleRow, i: number) => {
    const count = filledCount(row);
    const apart = (rows[i + 1]?.line ?? 0) > row.line + 1;
    if (isComment(row)) return true;
    if (count === 1 && fullest > 1 && !fits(row)) return true;
    if (count === 1 && fullest > 1)
      return shapeOf(row.values[lastFilled(row)]) === 'text' && (fullest > 2 || apart);
    return count < fullest && (apart || (count * 2 <= fullest && !fits(row)));
  };
  const start = early.findIndex((row, i) => !isTitle(row, i));
  const first = rows[start];
  if (!first) return 0;
  // What stands right above the data and has several cells is its header, however few they are.
  const above = rows[start - 1];
  return above && !isAllText(first) && filledCount(above) > 1 && !isComment(above) ? start - 1 : start;
}
