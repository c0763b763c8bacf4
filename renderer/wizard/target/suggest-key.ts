import type { Plan } from '../../../core/api/public';

export interface KeySuggestion {
  readonly columns: readonly string[];
  readonly because: 'sameAsSource' | 'primaryKey' | 'looksLikeId';
}

const identifierKinds = new Set(['integer', 'bigint', 'uuid']);

/** Columns of the new table that should spread its rows evenly over the segments. */
export function suggestKey({ source, columns }: Pick<Plan, 'source' | 'columns'>): KeySuggestion | undefined {
  const inTarget = (names: readonly string[]) => {
    const found = names.flatMap(
      (name) => columns.find((column) => column.source === name)?.target?.name ?? [],
    );
    return found.length > 0 && found.length === names.length ? found : undefined;
  };
  const table = source.kind === 'database' ? source.read.selection.table : undefined;
  const same = typeof table?.distribution === 'object' && inTarget(table.distribution);
  if (same) return { columns: same, because: 'sameAsSource' };
  const primary = table && inTarget(table.primaryKey);
  if (primary) return { columns: primary, because: 'primaryKey' };

  // A later `…_id` column is usually another table's key, with few values of its own.
  const identifier = columns.find(
    ({ target }, index) =>
      target &&
      identifierKinds.has(target.type.kind) &&
      (index === 0 ? /(^|[_ ])id$/i : /^id$/i).test(target.name),
  )?.target;
  return identifier && { columns: [identifier.name], because: 'looksLikeId' };
}
