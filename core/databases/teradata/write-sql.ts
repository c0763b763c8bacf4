import type { Column } from '../../rows/column';
import type { WriteRequest } from '../plans';
import { quoteName, quoteTable, type TableName } from '../table-name';
import { MAX_NAME } from './catalog';
import { typeSql } from './types';

/** A volatile table belongs to its session: nobody else sees it, and it goes when the session does. */
const STAGE = quoteName('plumline_stage');

export interface Step {
  readonly sql: string;
  /** The rows that it changes are the loaded ones. */
  readonly counted?: boolean;
}

/** Every statement of a load. `publish` is one transaction; each of `swap` has to be one of its own. */
export interface WriteSql {
  readonly createStage: string;
  readonly insert: string;
  readonly countStage: string;
  readonly findRepeatedKeys?: string;
  readonly publish: readonly Step[];
  readonly createTable?: string;
  readonly swap?: Readonly<Record<'setAside' | 'putInPlace' | 'dropOld' | 'putBack' | 'dropNew', string>>;
  readonly dropStage: string;
}

/** The names that the two tables bear while `replace` swaps them. */
export function swapName({ schema, name }: Required<TableName>, role: 'new' | 'old'): Required<TableName> {
  const suffix = `_plumline_${role}`;
  return { schema, name: name.slice(0, MAX_NAME - suffix.length) + suffix };
}

export function writeSql(request: Omit<WriteRequest, 'route'>): WriteSql {
  const { table, existing, columns, mode, options } = request;
  const names = columns.map(({ name }) => quoteName(name));
  const key = mode === 'upsert' ? (options.key ?? []).map(quoteName) : [];
  const replaces = existing !== undefined && mode === 'replace';
  const [target, fresh, old] = [
    quoteTable(table),
    quoteTable(swapName(table, 'new')),
    quoteTable(swapName(table, 'old')),
  ];
  // One statement makes the table and fills it, so that it appears whole or not at all.
  const createTable =
    existing && !replaces
      ? undefined
      : `CREATE MULTISET TABLE ${replaces ? fresh : target} AS ${STAGE} WITH DATA ${indexOf(key)}`;
  const steps = createTable ? [{ sql: createTable }] : intoExisting(target, names, key, mode);
  const own = (sql: string | undefined) => (sql === undefined ? [] : [{ sql }]);

  return {
    createStage: `CREATE MULTISET VOLATILE TABLE ${STAGE} (${columns.map(definition).join(', ')}) NO PRIMARY INDEX ON COMMIT PRESERVE ROWS`,
    insert: `${columns.map(bindingType).join('')}INSERT INTO ${STAGE} (${names.join(', ')}) VALUES (${columns.map(marker).join(', ')})`,
    countStage: `SELECT CAST(COUNT(*) AS BIGINT) FROM ${STAGE}`,
    findRepeatedKeys:
      key.length > 0
        ? `SELECT ${key.join(', ')}, COUNT(*) FROM ${STAGE} GROUP BY ${key.join(', ')} HAVING COUNT(*) > 1`
        : undefined,
    publish: [...own(options.before), ...steps, ...own(options.after)],
    createTable,
    swap: replaces
      ? {
          setAside: `RENAME TABLE ${target} TO ${old}`,
          putInPlace: `RENAME TABLE ${fresh} TO ${target}`,
          dropOld: `DROP TABLE ${old}`,
          putBack: `RENAME TABLE ${old} TO ${target}`,
          dropNew: `DROP TABLE ${fresh}`,
        }
      : undefined,
    dropStage: `DROP TABLE ${STAGE}`,
  };
}

/** Left to itself, Teradata would spread the rows by the first column, however skewed. */
function indexOf(key: readonly string[]): string {
  return key.length > 0 ? `UNIQUE PRIMARY INDEX (${key.join(', ')})` : 'NO PRIMARY INDEX';
}

/** MERGE would do only where the key is the primary index. */
function intoExisting(
  target: string,
  names: readonly string[],
  key: readonly string[],
  mode: string,
): Step[] {
  const list = names.join(', ');
  const insert = `INSERT INTO ${target} (${list}) SELECT ${list} FROM ${STAGE}`;
  if (mode === 'truncate') return [{ sql: `DELETE FROM ${target} ALL` }, { sql: insert, counted: true }];
  if (mode !== 'upsert') return [{ sql: insert, counted: true }];

  const matches = key.map((name) => `t.${name} = s.${name}`).join(' AND ');
  const changes = names.filter((name) => !key.includes(name)).map((name) => `${name} = s.${name}`);
  const update = `UPDATE t FROM ${target} AS t, ${STAGE} AS s SET ${changes.join(', ')} WHERE ${matches}`;
  const insertNew = `${insert} AS s WHERE NOT EXISTS (SELECT 1 FROM ${target} AS t WHERE ${matches})`;
  return [...(changes.length > 0 ? [{ sql: update }] : []), { sql: insertNew }];
}

function definition({ name, type, nullable }: Column): string {
  return `${quoteName(name)} ${typeSql(type)}${nullable ? '' : ' NOT NULL'}`;
}

/** Text does not convert to these by itself, and a batch of NULLs alone would be sent as text. */
function bindingType({ type }: Column, index: number): string {
  const sql = typeSql(type);
  const bound =
    type.kind === 'binary' ? sql.replace(/^BYTE/, 'VARBYTE') : /^(PERIOD|INTERVAL)/.test(sql) && sql;
  return bound ? `{fn teradata_parameter(${index + 1}, ${bound})}` : '';
}

/** Without a format, the session's DATEFORM would decide how a date is read. */
function marker({ type }: Column): string {
  if (type.kind === 'date') return "CAST(? AS DATE FORMAT 'YYYY-MM-DD')";
  return typeSql(type).startsWith('TIME') ? `CAST(? AS ${typeSql(type)})` : '?';
}
