import type { QueryResult } from '../engine';
import { notAQuery } from '../problems';
import { firstKeyword, oneStatement } from '../sql-text';
import type { Backend } from './backend';
import { columnsOf } from './types';

const QUERIES = ['select', 'with', 'values', 'table'];
const REPORTS = ['explain', 'show'];

export async function runReadOnly(backend: Backend, sql: string, maxRows: number): Promise<QueryResult> {
  const statement = oneStatement(sql);
  const keyword = firstKeyword(statement);
  if (![...QUERIES, ...REPORTS].includes(keyword)) throw notAQuery();

  return backend.briefly('READ ONLY', async () => {
    const isQuery = QUERIES.includes(keyword);
    if (isQuery) await backend.runOne(`DECLARE plumline_rows NO SCROLL CURSOR FOR ${statement}`);
    const { rows, fields } = await (isQuery
      ? backend.run(`FETCH ${maxRows + 1} FROM plumline_rows`)
      : backend.runOne(statement));
    const columns = await columnsOf(backend, fields);
    return { columns, rows: rows.slice(0, maxRows), truncated: rows.length > maxRows };
  });
}
