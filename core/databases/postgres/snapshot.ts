import type { Selection } from '../plans';
import { quoteTable } from '../table-name';
import type { Backend } from './backend';
import { quoteLiteral } from './literal';
import { sqlStateOf, unlessRefused } from './server-error';

/** Before PostgreSQL 9.1, this level had the other name. */
const oneSnapshot = (version: number) =>
  `ISOLATION LEVEL ${version >= 90100 ? 'REPEATABLE READ' : 'SERIALIZABLE'}`;

const lockSql = ({ table }: Selection) =>
  table?.kind === 'table' || table?.kind === 'partitioned'
    ? [`LOCK TABLE ${quoteTable(table)} IN ACCESS SHARE MODE`]
    : [];

/**
 * Begins a transaction that sees one state of the database. The lock comes before the snapshot: a snapshot
 * taken while someone truncates and refills the table would see it empty.
 */
export async function beginReading(
  backend: Backend,
  version: number,
  selection: Selection,
  access: 'READ ONLY' | '',
): Promise<void> {
  const mode = `${oneSnapshot(version)} ${access}`;
  try {
    await backend.begin(mode, ...lockSql(selection));
  } catch (error) {
    // A role that may read only some columns may not lock the table.
    if (sqlStateOf(error) !== '42501') throw error;
    await backend.end('ROLLBACK');
    await backend.begin(mode);
  }
}

export async function exportSnapshot(backend: Backend): Promise<string | undefined> {
  return (await backend.look('SELECT pg_export_snapshot()'))[0]?.[0] ?? undefined;
}

/**
 * Whether one more connection could join a read. It does not wait for the table: whoever queues for an
 * exclusive lock behind the first reader would keep it waiting until that reader ends.
 */
export async function joinReading(
  backend: Backend,
  version: number,
  selection: Selection,
  snapshot?: string,
): Promise<boolean> {
  const joined = backend.begin(
    `${oneSnapshot(version)} READ ONLY`,
    ...(snapshot === undefined ? [] : [`SET TRANSACTION SNAPSHOT ${quoteLiteral(snapshot)}`]),
    ...lockSql(selection).map((lock) => `${lock} NOWAIT`),
  );
  return (await joined.then(() => true, unlessRefused)) ?? false;
}
