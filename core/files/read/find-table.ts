import type { Notice } from '../../errors/notice';
import { positionalName } from '../../rows/column-names';
import { encodeRows } from '../../rows/copy-text';
import { isBlank, Mark } from '../cells';
import { REJECT_COLUMNS } from '../file-name';
import type { ReadOptions } from '../options';
import { openQuote } from '../values/bad-rows';
import { remark } from '../values/problems';
import { PlumlineError } from '../../errors/plumline-error';
import { headerDoubts } from './header-doubts';
import { emptyFile, titleSkipped, wrongNameCount } from './problems';
import {
  commonest,
  filledCount,
  headerEvidence,
  isAllText,
  isRuler,
  lastFilled,
  type SampleRow,
} from './sample';
import { belowTitle } from './title';

/** Where the table stands among a file's rows and cells. */
export interface Table {
  readonly headers: readonly string[];
  /** The file has a header of its own. */
  readonly named: boolean;
  /** The rows before the first of data. */
  readonly skipRows: number;
  /** The cell that holds the first column. */
  readonly offset: number;
  /** How many cells a row may have. Those that are no column must be empty. */
  readonly minCells: number;
  readonly maxCells: number;
  /** The first two cells are the line and the reason of a rejects file. */
  readonly rejects?: boolean;
  /** The header as COPY text, if it stands over numbers or dates, so that no row of data can be the same. */
  readonly repeatable?: string;
}

export interface FoundTable {
  readonly table: Table;
  readonly skipLines: number;
  readonly warnings: readonly Notice[];
}

interface Setting {
  readonly file: string;
  /** `grid` is a worksheet, whose rows end at their last value. `dump` has no title, and a header only if told so. */
  readonly kind: 'delimited' | 'grid' | 'dump';
  readonly options: ReadOptions;
  /** Lines that are known to be no part of the table. */
  readonly skipLines: number;
}

function hasHeader(rows: readonly SampleRow[]): boolean {
  const evidence = headerEvidence(rows);
  if (evidence) return evidence === 'header';
  const [first, ...rest] = rows;
  const others = rest.filter(({ values }) => values.join() !== first?.values.join());
  // A name does not recur among the values of its own column.
  const recurs = (value: string | null, column: number) =>
    (value?.length ?? 0) > 1 && others.filter(({ values }) => values[column] === value).length >= 2;
  return !first?.values.some(recurs);
}

function columnsOf(header: SampleRow | undefined, data: readonly SampleRow[], { kind }: Setting) {
  const all = header ? [header, ...data] : data;
  if (kind === 'grid') {
    const offset = Math.min(...all.map(({ values }) => values.findIndex((value) => !isBlank(value))));
    return {
      offset,
      end: Math.max(...all.map(lastFilled)) + 1,
      minCells: 0,
      maxCells: Number.MAX_SAFE_INTEGER,
    };
  }
  const usual = commonest(data.map(({ values }) => values.length));
  const cells = header?.values.length ?? usual ?? 1;
  if (kind === 'dump') return { offset: 0, end: cells, minCells: cells, maxCells: cells };
  // A delimiter may end the header, every row, or both. In only some rows it may be a sign of shifted values.
  const fitting = all.filter(({ values }) => values.length <= cells);
  const end = header ? Math.max(...fitting.map(lastFilled)) + 1 : cells;
  const isEmptyColumn = (position: number) => all.every(({ values }) => isBlank(values[position]));
  let offset = 0;
  while (header && data.length > 0 && offset < end - 1 && isEmptyColumn(offset)) offset++;
  const trailing = data.every((row) => row.values.length > cells && lastFilled(row) < end);
  return { offset, end, minCells: end, maxCells: trailing ? (usual ?? cells) : cells };
}

export function findTable(sample: readonly SampleRow[], setting: Setting): FoundTable {
  const { file, kind, options } = setting;
  const dump = kind === 'dump';
  const rows = sample.filter((row) => row.line > setting.skipLines && (dump || filledCount(row) > 0));
  const [top] = rows;
  if (!top) throw emptyFile(file);
  const rejects = REJECT_COLUMNS.every((name, i) => top.values[i] === name);
  const start = dump || rejects || options.skipLines !== undefined ? 0 : belowTitle(rows, kind === 'grid');
  const first = rows[start] ?? top;
  const named = options.header ?? (rejects || (!dump && hasHeader(rows.slice(start))));
  if (named && first.mark === Mark.openQuote) throw new PlumlineError(openQuote({ file, line: first.line }));

  const under = rows[start + 1];
  const ruled =
    named && !dump && !rejects && options.header === undefined && first.values.length > 1 && isRuler(under);
  const data = rows.slice(start + Number(named) + Number(ruled));
  const { end, ...cells } = columnsOf(named ? first : undefined, data, setting);
  const offset = rejects ? REJECT_COLUMNS.length : cells.offset;
  const headers = Array.from({ length: end - offset }, (_, i) =>
    named ? (first.values[offset + i] ?? '') : positionalName(i),
  );
  const warnings = [];
  if (start > 0)
    warnings.push(titleSkipped(file, first.line, top.values.find((value) => !isBlank(value)) ?? ''));
  if (options.header === undefined && !options.columnNames && !rejects)
    warnings.push(...headerDoubts(file, named ? [first, ...data] : data, named, dump));
  if (ruled) warnings.push(remark('ruler-skipped', { file, line: under?.line }));
  const overValues = named && !dump && headerEvidence([first, ...data]) === 'header' && isAllText(first);
  const repeatable =
    overValues && headers.length > 1 ? encodeRows([first.values]).data.toString() : undefined;
  const skipRows =
    named || start > 0
      ? sample.indexOf(ruled && under ? under : first) + Number(named)
      : sample.findIndex((row) => row.line > setting.skipLines);
  return {
    table: { ...cells, headers, named, offset, rejects, repeatable, skipRows },
    skipLines: first.line - 1,
    warnings,
  };
}

/** The table under the names that the user gave, if any. */
export function renamed(table: Table, file: string, { columnNames }: ReadOptions): Table {
  if (!columnNames) return table;
  if (columnNames.length !== table.headers.length)
    throw wrongNameCount(file, columnNames.length, table.headers.length);
  return { ...table, headers: columnNames, named: true };
}
