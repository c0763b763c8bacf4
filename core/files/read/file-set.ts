import { distinctNames } from '../../rows/column-names';
import type { ReadOptions } from '../options';
import type { Habits } from '../values/conventions';
import type { FileLayout } from './describe';
import { isDelimited } from '../file-name';
import { unlikeFiles } from './problems';

export interface Member extends FileLayout {
  /** For each column of the set, the cell of this file's rows that holds it. */
  readonly positions: readonly number[];
}

/** Like files, read as one table with the columns of the first. */
export interface FileSet {
  readonly members: readonly [Member, ...Member[]];
  /** The user's own. */
  readonly options: ReadOptions;
}

const keysOf = ({ table }: FileLayout) =>
  distinctNames(
    table.headers.map((header) => header.toLowerCase().replace(/[\s_]+/g, ' ')),
    1000,
  );
const listed = ({ table }: FileLayout) => `(${table.headers.join(', ')})`;

function member(layout: FileLayout, first: FileLayout): Member {
  const { file, format, table } = layout;
  if (format !== first.format && !(isDelimited(format) && isDelimited(first.format)))
    throw unlikeFiles(file.name, format, first.file.name, first.format);
  const keys = keysOf(layout);
  const indexes = new Map(keys.map((key, index) => [key, index]));
  const positions = keysOf(first).map((key) => table.offset + (indexes.get(key) ?? NaN));
  if (keys.length !== positions.length || positions.some(Number.isNaN))
    throw unlikeFiles(file.name, listed(layout), first.file.name, listed(first));
  return { ...layout, positions, sample: layout === first ? layout.sample : [] };
}

/** Throws unless all of the files have the same columns, in whatever order. */
export function fileSet(first: FileLayout, others: readonly FileLayout[], options: ReadOptions): FileSet {
  return { members: [member(first, first), ...others.map((layout) => member(layout, first))], options };
}

export function habitsOf({ members: [first], options }: FileSet): Habits {
  return { options, delimiter: first.dialect?.delimiter, headers: first.table.headers };
}

export const ownType = ({ inner, positions }: Member, index: number) =>
  inner?.types?.[positions[index] ?? index];

/** The type that the files themselves give a column, if they agree on one. */
export function declaredType({ members }: FileSet, index: number) {
  const types = members.map((file) => ownType(file, index));
  return new Set(types.map((type) => JSON.stringify(type))).size === 1
    ? types[0]
    : types.find((type) => type?.kind === 'text');
}
