import type { QueryResult, Session } from './engine';
import { tableNotFound } from './problems';
import { selectSql } from './select-sql';
import { wholeExpression } from './sql-text';
import { formatTableName, quoteName, quoteTable } from './table-name';

export interface PreviewRequest {
  readonly table: string;
  readonly where?: string;
  readonly sort?: { readonly column: string; readonly descending: boolean };
  readonly limit: number;
}

export async function previewTable(session: Session, request: PreviewRequest): Promise<QueryResult> {
  const { where, sort, limit } = request;
  const table = await session.catalog.resolve(request.table);
  const details = await session.catalog.details(table, { brief: true });
  if (!details) throw tableNotFound(formatTableName(table));

  const select = selectSql({
    list: details.columns.map(({ name }) => quoteName(name)),
    from: quoteTable(table),
    where: where === undefined ? undefined : wholeExpression(where),
  });
  const order = sort ? ` ORDER BY ${quoteName(sort.column)}${sort.descending ? ' DESC' : ''}` : '';
  const result = await session.readOnly(session.dialect.firstRows(select + order, limit + 1), limit);
  return {
    ...result,
    columns: details.columns.map(({ name, type, nullable }) => ({ name, type, nullable })),
  };
}
