import type { TableDetails } from '../databases/catalog';
import { columnNotFound } from '../databases/problems';
import { formatTableName, quoteName } from '../databases/table-name';
import { distinctNames } from '../rows/column-names';
import type { Column } from '../rows/column';
import { columnCountDiffers, mappedTwice, unmatchedColumns } from './mapping-problems';
import type { MappingEntry } from './spec';

const LONGEST_SOURCE_NAME = 1024;

export interface SourceColumns {
  /** As the source spells them. */
  readonly headers: readonly string[];
  /** Distinct. */
  readonly names: readonly string[];
  /** False when the names are only made up from positions. */
  readonly named: boolean;
}

export interface NameRules {
  readonly maxNameBytes: number;
  readonly reservedColumns?: readonly string[];
}

export function sourceColumns(headers: readonly string[], named = true): SourceColumns {
  return { headers, names: distinctNames(headers, LONGEST_SOURCE_NAME), named };
}

const loosely = (name: string) =>
  name
    .normalize('NFC')
    .toLowerCase()
    .replaceAll('ё', 'е')
    .replace(/[\s_.-]+/g, '');

/** The place of a name: as it is spelled, else whatever its case and spacing, if only one fits so. */
export function indexOfName(name: string, among: readonly (string | undefined)[]): number {
  const exact = among.findIndex(
    (other) => other !== undefined && (other === name || quoteName(other) === name),
  );
  if (exact >= 0) return exact;
  const alike = among.flatMap((other, index) =>
    other !== undefined && loosely(other) === loosely(name) ? [index] : [],
  );
  return alike.length === 1 ? (alike[0] ?? -1) : -1;
}

export function nameAmong(name: string, columns: readonly Column[], field: string): string {
  const names = columns.map((column) => column.name);
  const found = names[indexOfName(name, names)];
  if (found === undefined) throw columnNotFound(name, names, field);
  return found;
}

/** The user's entry for each source column that has one. */
export function entriesOf(
  { names }: SourceColumns,
  mapping: readonly MappingEntry[] = [],
): (MappingEntry | undefined)[] {
  const entries: (MappingEntry | undefined)[] = names.map(() => undefined);
  for (const entry of mapping) {
    const index = indexOfName(entry.source, names);
    if (index < 0) throw columnNotFound(entry.source, names, 'mapping');
    const earlier = entries[index];
    if (earlier?.target !== undefined && entry.target !== undefined) throw mappedTwice(entry.source);
    entries[index] = { ...earlier, ...entry };
  }
  return entries;
}

/** The names of a new table's or file's columns; none for a skipped column. */
export function newNames(
  source: SourceColumns,
  mapping: readonly MappingEntry[] | undefined,
  rules: NameRules,
): (string | undefined)[] {
  const wanted = entriesOf(source, mapping).map((entry, index) =>
    entry?.target === undefined ? source.names[index] : entry.target,
  );
  const chosen = (mapping ?? []).flatMap(({ target }) => target ?? []);
  const twice = chosen.find((name) => wanted.indexOf(name) !== wanted.lastIndexOf(name));
  if (twice !== undefined) throw mappedTwice(twice);
  const kept = wanted.filter((name) => typeof name === 'string');
  const names = distinctNames(
    kept.map((name) => (rules.reservedColumns?.includes(name) ? `${name}_` : name)),
    rules.maxNameBytes,
  );
  return wanted.map((name) => (typeof name === 'string' ? names.shift() : undefined));
}

/** The column of an existing table that each source column goes to. No source column is dropped unasked. */
export function matchColumns(
  source: SourceColumns,
  mapping: readonly MappingEntry[] | undefined,
  table: TableDetails,
  rules: NameRules,
): (Column | undefined)[] {
  const entries = entriesOf(source, mapping);
  const free: (string | undefined)[] = table.columns.map(({ name }) => name);
  const found = new Map<number, number>();
  const pair = (from: number, to: number) => {
    if (to < 0) return;
    found.set(from, to);
    free[to] = undefined;
  };
  const open = () =>
    source.names.flatMap((_, index) => (found.has(index) || entries[index]?.target === null ? [] : [index]));

  for (const [index, entry] of entries.entries()) {
    if (typeof entry?.target !== 'string') continue;
    const place = free.indexOf(nameAmong(entry.target, table.columns, 'mapping'));
    if (place < 0) throw mappedTwice(entry.target);
    pair(index, place);
  }

  // A table that was made from such a source has the names that it was given then.
  const asCreated = newNames(
    source,
    mapping?.filter(({ target }) => target === null),
    rules,
  );
  for (const index of open()) pair(index, free.indexOf(source.names[index]));
  for (const index of open()) pair(index, free.indexOf(asCreated[index]));
  for (const index of open()) pair(index, indexOfName(source.names[index] ?? '', free));

  const name = formatTableName(table);
  if (!source.named && open().length > 0) {
    const places = table.columns.flatMap(({ generated }, index) =>
      generated || free[index] === undefined ? [] : [index],
    );
    if (places.length !== open().length) throw columnCountDiffers(open().length, name, places.length);
    for (const index of open()) pair(index, places.shift() ?? -1);
  }
  const unmatched = open().map((index) => source.names[index] ?? '');
  if (unmatched.length > 0)
    throw unmatchedColumns(
      unmatched,
      name,
      free.filter((column) => column !== undefined),
      found.size === 0,
    );

  return source.names.map((_, index) => {
    const column = table.columns[found.get(index) ?? -1];
    return column && !column.generated
      ? { name: column.name, type: column.type, nullable: column.nullable }
      : undefined;
  });
}
