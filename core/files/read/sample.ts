import type { Row } from '../../rows/column';
import { isBlank, valuesOf, type Cells } from '../cells';
import { MomentScan } from '../values/moment-scan';
import { NumberScan } from '../values/number-scan';

export const SAMPLE_ROWS = 200;

/** One of a file's first rows, from which its layout is told. */
export interface SampleRow {
  readonly values: Row;
  readonly line: number;
  readonly mark: number;
}

type Shape = 'blank' | 'number' | 'moment' | 'truth' | 'text';

export function sampleOf(cells: Cells, most = SAMPLE_ROWS): SampleRow[] {
  return Array.from({ length: Math.min(most, cells.to - cells.from) }, (_, i) => {
    const row = cells.from + i;
    return { values: valuesOf(cells, row), line: cells.lines[row] ?? 0, mark: cells.marks[row] ?? 0 };
  });
}

/** Of equally common items, the first. */
export function commonest<T>(items: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

const numbers = new NumberScan();
const moments = new MomentScan();

export function shapeOf(value: string | null | undefined): Shape {
  const text = value?.trim();
  if (!text) return 'blank';
  if (text.length > 64) return 'text';
  const bytes = Buffer.from(text);
  if (numbers.scan(bytes, 0, bytes.length)) return 'number';
  if (moments.scan(bytes, 0, bytes.length)) return 'moment';
  return /^(true|false|истина|ложь)$/i.test(text) ? 'truth' : 'text';
}

/** Years that follow one another, as over the columns of a pivot table. */
function isRunOfYears(values: Row): boolean {
  const years = values.filter((value) => shapeOf(value) === 'number').map(Number);
  const step = (years[1] ?? NaN) - (years[0] ?? NaN);
  return (
    Math.abs(step) === 1 &&
    years.every((year, i) => year > 1900 && year < 2100 && year === (years[0] ?? 0) + i * step)
  );
}

const JUDGED_ROWS = 30;
/** What stands for a missing number or date, and so is no sign of a name. */
const PLACEHOLDER = /^\s*(\\N|null|none|nan|-?infinity|#?n\/?a|н\/д|#н\/д|[-–—])?\s*$/i;

/** The same for codes of one series, and for addresses of one kind; nothing for words. */
function patternOf(value: string | null | undefined): string | undefined {
  if (!value || value.length > 200) return undefined;
  if (/^[^\s@]+@[^\s@]+\.\w+$/.test(value)) return '@';
  if (/^https?:\/\//.test(value)) return '//';
  if (/^[\da-f-]{32,}$/i.test(value)) return 'hex';
  return /\d\d/.test(value) ? value.replace(/\d+/g, '0') : undefined;
}

/** In how many columns the first of the rows has a value like those below it, and in how many one that differs. */
export function compareFirst([first, ...rest]: readonly SampleRow[]): { alike: number; differing: number } {
  const below = rest.slice(0, JUDGED_ROWS);
  const counts = { alike: 0, differing: 0 };
  first?.values.forEach((value, column) => {
    if (PLACEHOLDER.test(value ?? '')) return;
    const shape = shapeOf(value);
    const others = below
      .map(({ values }) => values[column])
      .filter((other) => !PLACEHOLDER.test(other ?? ''));
    const shapes = others.map(shapeOf).sort((a, b) => Number(a === 'text') - Number(b === 'text'));
    const usual = commonest(shapes) ?? shape;
    const pattern = patternOf(value);
    if (usual !== 'text') counts[usual === shape ? 'alike' : 'differing']++;
    else if (pattern && commonest(others.map(patternOf)) === pattern) counts.alike++;
  });
  return counts;
}

/** What the first of the rows is, going by those below it. Nothing where all is words. */
export function headerEvidence(rows: readonly SampleRow[]): 'header' | 'data' | undefined {
  const { alike, differing } = compareFirst(rows);
  const values = rows[0]?.values ?? [];
  if (alike > 0 && isRunOfYears(values)) return 'header';
  if (differing > 0 && (differing >= alike || shapeOf(values[0]) === 'text')) return 'header';
  return alike > 0 ? 'data' : undefined;
}

export const filledCount = ({ values }: SampleRow) => values.filter((value) => !isBlank(value)).length;
export const lastFilled = ({ values }: SampleRow) => values.findLastIndex((value) => !isBlank(value));
export const isAllText = ({ values }: SampleRow) =>
  values.every((value) => ['text', 'blank'].includes(shapeOf(value)));

/** The line that database consoles draw under the names. */
export const isRuler = (row?: SampleRow) =>
  /^[-=+|: ]*[-=]{3}[-=+|: ]*$/.test(row?.values.join(' ').slice(0, 4096) ?? '');
