import type { Notice, TableSummary } from '../../core/api/public';

/** A connection, or a schema in it. */
export interface Branch {
  readonly connection: string;
  readonly schema?: string;
}

/** Neither field is there while the first answer is awaited. */
export interface Listing<Item> {
  readonly items?: readonly Item[];
  readonly error?: Notice;
}

export interface CatalogState {
  readonly expanded: ReadonlySet<string>;
  readonly schemas: ReadonlyMap<string, Listing<string>>;
  readonly tables: ReadonlyMap<string, Listing<TableSummary>>;
}

export type TreeRow = { readonly key: string; readonly level: number; readonly branch: Branch } & (
  | { readonly kind: 'branch'; readonly expanded: boolean; readonly count?: number }
  | { readonly kind: 'table'; readonly table: TableSummary }
  | { readonly kind: 'failed'; readonly error: Notice }
  | { readonly kind: 'loading' | 'empty' | 'no-match' }
);

export function keyOf({ connection, schema }: Branch): string {
  return JSON.stringify([connection, schema]);
}

function note(branch: Branch, level: number, state: Notice | 'loading' | 'empty' | 'no-match'): TreeRow {
  const place = { key: `${keyOf(branch)} note`, level, branch };
  return typeof state === 'string' ? { ...place, kind: state } : { ...place, kind: 'failed', error: state };
}

function schemaRows(state: CatalogState, branch: Required<Branch>, words: readonly string[]): TreeRow[] {
  const key = keyOf(branch);
  const { items, error } = state.tables.get(key) ?? {};
  const searching = words.length > 0;
  const expanded = searching || state.expanded.has(key);
  const found = searching
    ? items?.filter(({ schema, name }) =>
        words.every((word) => `${schema}.${name}`.toLowerCase().includes(word)),
      )
    : items;
  if (searching && !error && !found?.length) return [];

  const head: TreeRow = { kind: 'branch', key, level: 2, branch, expanded, count: found?.length };
  if (!expanded) return [head];
  if (!found?.length) return [head, note(branch, 3, error ?? (found ? 'empty' : 'loading'))];
  return [
    head,
    ...found.map((table): TreeRow => ({ kind: 'table', key: key + table.name, level: 3, branch, table })),
  ];
}

/** The visible rows of the tree, top to bottom. A search looks into every schema of the open connections. */
export function treeRows(connections: readonly string[], state: CatalogState, search: string): TreeRow[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return connections.flatMap((connection) => {
    const branch = { connection };
    const key = keyOf(branch);
    const head: TreeRow = { kind: 'branch', key, level: 1, branch, expanded: state.expanded.has(key) };
    if (!head.expanded) return [head];

    const { items, error } = state.schemas.get(key) ?? {};
    if (!items?.length) return [head, note(branch, 2, error ?? (items ? 'empty' : 'loading'))];
    const rows = items.flatMap((schema) => schemaRows(state, { connection, schema }, words));
    const unsearched = (schema: string) =>
      Object.keys(state.tables.get(keyOf({ connection, schema })) ?? {}).length === 0;
    if (words.length > 0 && items.some(unsearched)) return [head, ...rows, note(branch, 2, 'loading')];
    return rows.length > 0 ? [head, ...rows] : [head, note(branch, 2, 'no-match')];
  });
}
