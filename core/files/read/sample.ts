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

/** What the first of the rows is, going by those below it. Nothing where all is text. */
export function headerEvidence([first, ...rest]: readonly SampleRow[]): 'header' | 'data' | undefined {
  if (!first) return undefined;
  const below = rest.slice(0, JUDGED_ROWS);
  let differing = 0;
  let alike = 0;
  first.values.forEach((value, column) => {
    if (isBlank(value)) return;
    const shape = shapeOf(value);
    const shapes = below.map(({ values }) => shapeOf(values[column])).filter((found) => found !== 'blank');
    const usual = commonest(shapes.sort((a, b) => Number(a === 'text') - Number(b === 'text'))) ?? shape;
    if (usual === 'text') return;
    if (usual === shape) alike++;
    else differing++;
  });
  if (alike > 0 && isRunOfYears(first.values)) return 'header';
  if (differing > 0 && (differing >= alike || shapeOf(first.values[0]) === 'text')) return 'header';
  return alike > 0 ? 'data' : undefined;
}
