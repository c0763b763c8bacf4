import type { Column } from '../../rows/column';
import type { WriteRequest } from '../plans';
import { quoteName, quoteTable } from '../table-name';
import { quoteLiteral } from './literal';
import type { Traits } from './traits';
import { typeSql } from './types';

export const STAGING = { schema: 'pg_temp', name: 'plumline_staging' };

export const nameList = (columns: readonly Column[]) => columns.map(({ name }) => quoteName(name)).join(', ');

/** Lets an INSERT give values to identity columns, as COPY does. */
export const overriding = (version: number) => (version >= 100000 ? ' OVERRIDING SYSTEM VALUE' : '');

/**
 * Whether rows wait in a temporary table first. An upsert merges from it. And a table that the source may be
 * reading, through a view say, cannot be emptied until the source has ended.
 */
export function isStaged({ mode, existing, sharesDatabase }: WriteRequest): boolean {
  return mode === 'upsert' || (sharesDatabase && existing !== undefined && mode !== 'append');
}

export const createsTable = ({ existing, mode }: WriteRequest) => !existing || mode === 'replace';

/** Inside a DO block the user's SQL may be several statements, and cannot end our transaction. */
export const confined = (sql: string) => `DO ${quoteLiteral(`BEGIN EXECUTE ${quoteLiteral(sql)}; END`)}`;

function definitions({ columns, mode, options }: WriteRequest): string[] {
  const key = mode === 'upsert' ? (options.key ?? []) : [];
  return columns.map(({ name, type, nullable }) => {
    return `${quoteName(name)} ${typeSql(type)}${nullable && !key.includes(name) ? '' : ' NOT NULL'}`;
  });
}

export function createSql(request: WriteRequest, traits: Traits): string {
  const { table, options } = request;
  const keyed = options.key && request.mode === 'upsert' && traits.allowsPrimaryKey(request);
  const lines = [
    ...definitions(request),
    ...(keyed ? [`PRIMARY KEY (${options.key?.map(quoteName).join(', ')})`] : []),
  ];
  return `CREATE TABLE ${quoteTable(table)} (\n  ${lines.join(',\n  ')}\n)${traits.tableClause(request)}`;
}

/** `checks` are the target's CHECK constraints, so that a row which breaks one is caught with its line. */
export function createStagingSql(request: WriteRequest, traits: Traits, checks: readonly string[]): string {
  const lines = [...definitions(request), ...checks];
  return `CREATE TEMP TABLE ${STAGING.name} (${lines.join(', ')})${traits.stagingClause(request)}`;
}

/** What makes the target ready for the new rows. */
export function readySql(request: WriteRequest, traits: Traits): string[] {
  const table = quoteTable(request.table);
  if (!request.existing) return [createSql(request, traits)];
  if (request.mode === 'replace') return [`DROP TABLE ${table}`, createSql(request, traits)];
  if (request.mode === 'truncate') return [`TRUNCATE ${table}`];
  // Another writer could add a key between the UPDATE and the INSERT.
  return request.mode === 'upsert' ? [`LOCK TABLE ${table} IN SHARE ROW EXCLUSIVE MODE`] : [];
}

/** From the staging table into the target. `update` is absent when there is nothing to update. */
export function mergeSql(
  request: WriteRequest,
  traits: Traits,
): { update?: string; insert: string; matched?: string } {
  const { columns, options } = request;
  const [table, staging] = [request.table, STAGING].map(quoteTable);
  const insert = `INSERT INTO ${table} (${nameList(columns)})${overriding(traits.version)}\nSELECT ${nameList(columns)} FROM ${staging} s`;
  if (request.mode !== 'upsert' || !request.existing) return { insert };

  const key = options.key ?? [];
  const sameKey = key.map((name) => `t.${quoteName(name)} = s.${quoteName(name)}`).join(' AND ');
  const changes = columns
    .filter(({ name }) => !key.includes(name))
    .map(({ name }) => `${quoteName(name)} = s.${quoteName(name)}`);
  const known = `EXISTS (SELECT 1 FROM ${table} t WHERE ${sameKey})`;
  return {
    insert: `${insert}\nWHERE NOT ${known}`,
    ...(changes.length > 0
      ? { update: `UPDATE ${table} t SET ${changes.join(', ')}\nFROM ${staging} s WHERE ${sameKey}` }
      : { matched: `SELECT count(*) FROM ${staging} s WHERE ${known}` }),
  };
}

export function repeatedKeysSql(key: readonly string[]): string {
  const names = key.map(quoteName).join(', ');
  return `SELECT sum(1) OVER (), count(*), ${names} FROM ${quoteTable(STAGING)}
          GROUP BY ${names} HAVING count(*) > 1 ORDER BY ${key.map((_, index) => index + 3).join(', ')} LIMIT 5`;
}

/** A table whose rows are all new has no statistics that still hold. */
export function analyzeSql(request: WriteRequest): string[] {
  const wanted = request.options.analyze ?? (createsTable(request) || request.mode === 'truncate');
  return wanted ? [`ANALYZE ${quoteTable(request.table)}`] : [];
}

/** Frozen rows spare the server a second writing of the table. The savepoints of sifting would forbid it. */
export function copyOptions(request: WriteRequest, traits: Traits): string[] {
  const freezes = traits.freezes && createsTable(request) && !isStaged(request) && !request.siftsBadRows;
  return freezes ? ['FREEZE'] : [];
}
