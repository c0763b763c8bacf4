import type { DatabaseSource } from '../../core/api/public';
import { openTab } from './store';

/** Opens the Write wizard with what is known so far. */
export function startLoad({
  path,
  connection,
  ...into
}: {
  path?: string;
  connection?: string;
  table?: string;
  schema?: string;
}): void {
  const source = path === undefined ? undefined : ({ kind: 'file', path } as const);
  const target = connection === undefined ? undefined : ({ kind: 'database', connection, ...into } as const);
  openTab({ kind: 'wizard', mode: 'write', initial: { source, target } });
}

/** Opens the Read or the Copy wizard on a table, a query or a schema. */
export function startFrom(mode: 'read' | 'copy', source: Omit<DatabaseSource, 'kind'>): void {
  openTab({ kind: 'wizard', mode, initial: { source: { kind: 'database', ...source } } });
}
