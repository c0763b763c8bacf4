import type { Session } from '../databases/engine';
import type { Selection } from '../databases/plans';
import { tableNotFound } from '../databases/problems';
import { enclose, selectSql } from '../databases/select-sql';
import { oneStatement, wholeExpression } from '../databases/sql-text';
import { formatTableName, quoteName, quoteTable } from '../databases/table-name';
import { atField } from '../errors/plumline-error';
import { distinctNames } from '../rows/column-names';
import type { Column } from '../rows/column';
import type { DatabaseSource } from './spec';

/** Turns what the user typed into SQL that the server has accepted, with the columns that it gives. */
export async function select(session: Session, source: DatabaseSource): Promise<Selection> {
  const whole =
    source.query === undefined
      ? await ofTable(session, source.table ?? '')
      : await ofQuery(session, source.query);
  if (whole.query !== undefined && (source.columns ?? source.where) === undefined) return whole;
  const list = source.columns?.map((item) => itemSql(item, whole.columns)) ?? whole.list;
  const where = source.where === undefined ? undefined : wholeExpression(source.where, 'source.where');

  const field = source.columns
    ? 'source.columns'
    : source.query === undefined
      ? 'source.table'
      : 'source.query';
  const described = await atField(field, session.catalog.describe(selectSql({ ...whole, list })));
  if (where !== undefined)
    await atField('source.where', session.catalog.describe(selectSql({ ...whole, list, where })));

  const byItem = new Map(whole.columns.map((column) => [quoteName(column.name), column]));
  const columns = described.map((column, index) => ({
    ...column,
    nullable: byItem.get(list[index] ?? '')?.nullable ?? true,
  }));
  if (columns.length === list.length) return { ...whole, list, where, columns };
  // An item such as `*` stands for several columns, which can be told apart only from outside.
  return ofQuery(session, selectSql({ ...whole, list, where }));
}

async function ofTable({ catalog }: Session, typed: string): Promise<Selection> {
  const name = await atField('source.table', catalog.resolve(typed));
  const table = await catalog.details(name);
  if (!table) throw tableNotFound(formatTableName(name), 'source.table');
  return {
    table,
    from: quoteTable(name),
    list: table.columns.map((column) => quoteName(column.name)),
    columns: table.columns,
  };
}

async function ofQuery({ catalog, server }: Session, typed: string): Promise<Selection> {
  const query = oneStatement(typed, 'source.query');
  const described = await atField('source.query', catalog.describe(query));
  const names = distinctNames(
    described.map(({ name }) => name),
    server.capabilities.maxNameBytes,
  );
  const list = names.map(quoteName);
  const columns = described.map((column, index) => ({ ...column, name: names[index] ?? '' }));
  return { query, from: `${enclose(query)} AS q (${list.join(', ')})`, list, columns };
}

/** A column's name needs no quotes from the user, whatever it holds. Anything else is an expression. */
function itemSql(item: string, columns: readonly Column[]): string {
  const typed = item.trim();
  const column =
    columns.find(({ name }) => name === typed || quoteName(name) === typed) ??
    columns.find(({ name }) => name === typed.toLowerCase()) ??
    columns.find(({ name }) => name.toLowerCase() === typed.toLowerCase());
  return column ? quoteName(column.name) : wholeExpression(typed, 'source.columns');
}
