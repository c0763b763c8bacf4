import type { Column } from '../../rows/column';
import { quoteName, type TableName } from '../table-name';
import type { Backend } from './backend';
import { oidOf } from './catalog';

export interface Constraints {
  /** The columns of each, by its name. */
  readonly columns: ReadonlyMap<string, readonly string[]>;
  /** The definitions of the CHECK constraints that need no column but the loaded ones. */
  readonly checks: readonly string[];
}

export const NO_CONSTRAINTS: Constraints = { columns: new Map(), checks: [] };

export async function readConstraints(
  backend: Backend,
  table: Required<TableName>,
  loaded: readonly Column[],
): Promise<Constraints> {
  const rows = await backend.look(
    `SELECT k.conname, a.attname, CASE k.contype WHEN 'c' THEN pg_get_constraintdef(k.oid) END
     FROM pg_constraint k JOIN pg_attribute a ON a.attrelid = k.conrelid AND a.attnum = ANY (k.conkey)
     WHERE k.conrelid = ${oidOf(table)} ORDER BY a.attnum`,
  );
  const columns = new Map<string, string[]>();
  const definitions = new Map<string, string>();
  for (const [constraint, column, check] of rows) {
    const name = constraint ?? '';
    columns.set(name, [...(columns.get(name) ?? []), column ?? '']);
    if (check) definitions.set(name, check);
  }
  const isLoaded = (column: string) => loaded.some(({ name }) => name === column);
  const checks = [...definitions]
    .filter(([name]) => columns.get(name)?.every(isLoaded))
    .map(([name, check]) => `CONSTRAINT ${quoteName(name)} ${check}`);
  return { columns, checks };
}
