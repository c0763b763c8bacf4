import type { Catalog, TableDetails, TableSummary } from '../catalog';
import { badTableName, nameTooLong } from '../problems';
import { quoteTable, splitName, type TableName } from '../table-name';
import type { Client } from './client';
import type { Value } from './driver';
import { unlessRefused } from './errors';
import { onlyReading } from './statements';

export const MAX_NAME = 128;

// Names ignore case even in quotes, but in ANSI mode a comparison with a parameter does not.
const IN_DATABASE = 'UPPER(DatabaseName) = UPPER(?)';
const OF_TABLE = `${IN_DATABASE} AND UPPER(TableName) = UPPER(?)`;
/** T is a table, O one without a primary index, V a view. */
const TABLES = "FROM DBC.TablesV WHERE TableKind IN ('T', 'O', 'V')";
const SUMMARIES = `SELECT DatabaseName, TableName, TableKind ${TABLES}`;

const text = (value: Value | undefined) => String(value).trimEnd();

function summaryOf([schema, name, kind]: Value[]): TableSummary {
  return { schema: text(schema), name: text(name), kind: text(kind) === 'V' ? 'view' : 'table' };
}

/** Teradata's databases stand for schemas. */
export function createCatalog(client: Client, defaultDatabase: string): Catalog {
  async function find({ schema, name }: Required<TableName>): Promise<TableSummary | undefined> {
    const [row] = await client.look(`${SUMMARIES} AND ${OF_TABLE}`, [schema, name]);
    return row && summaryOf(row);
  }

  return {
    async schemas() {
      const rows = await client.look('SELECT DatabaseName FROM DBC.DatabasesV ORDER BY 1');
      return rows.map(([name]) => text(name));
    },

    async tables(schema) {
      return (await client.look(`${SUMMARIES} AND ${IN_DATABASE} ORDER BY 2`, [schema])).map(summaryOf);
    },

    async resolve(typed) {
      const parts = splitName(typed).map((part) => part.text);
      const [name, schema = defaultDatabase] = parts.toReversed();
      if (name === undefined || parts.length > 2 || parts.includes('')) throw badTableName(typed);
      if (name.length > MAX_NAME) throw nameTooLong(name, MAX_NAME);
      const found = await find({ schema, name });
      return found ? { schema: found.schema, name: found.name } : { schema, name };
    },

    async details(table) {
      const summary = await find(table);
      return summary && detailsOf(client, summary);
    },

    describe: async (sql) => client.describe(onlyReading(sql)),
  };
}

async function detailsOf(client: Client, summary: TableSummary): Promise<TableDetails> {
  const ask = async (list: string, view: string, rest = '') => {
    if (summary.kind === 'view') return [];
    const sql = `SELECT ${list} FROM DBC.${view} WHERE ${OF_TABLE}${rest}`;
    return (await client.look(sql, [summary.schema, summary.name]).catch(unlessRefused)) ?? [];
  };
  const figure = async (list: string, view: string) => {
    const value = (await ask(list, view))[0]?.[0] ?? undefined;
    return value === undefined ? undefined : Number(value);
  };

  // The dictionary has no types for a view's columns, so those of every table come from the server's parser.
  const described = await client.describe(`SELECT * FROM ${quoteTable(summary)}`);
  const filled = await ask('ColumnName, DefaultValue, IdColType', 'ColumnsV');
  const indexes = await ask(
    'IndexNumber, IndexType, UniqueFlag, ColumnName',
    'IndicesV',
    ' ORDER BY IndexNumber, ColumnPosition',
  );
  const columnsOf = (index?: Value[]) =>
    indexes.filter(([number]) => number === index?.[0]).map((row) => text(row[3]));
  // K is a declared primary key, and index number 1 is the primary index.
  const key =
    indexes.find(([, type]) => text(type) === 'K') ?? indexes.find(([, , unique]) => text(unique) === 'Y');
  const primaryIndex = columnsOf(indexes.find(([number]) => Number(number) === 1));

  return {
    ...summary,
    columns: described.map((column) => {
      const [, preset = null, identity = null] = filled.find(([name]) => text(name) === column.name) ?? [];
      return {
        ...column,
        hasDefault: preset !== null || identity !== null,
        generated: text(identity) === 'GA',
      };
    }),
    primaryKey: columnsOf(key),
    distribution: primaryIndex.length > 0 ? primaryIndex : undefined,
    bytes: await figure('SUM(CurrentPerm)', 'TableSizeV'),
    estimatedRows: await figure('MAX(RowCount)', 'StatsV'),
  };
}
