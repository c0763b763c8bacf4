import {
  formatName,
  formatTableName,
  type Input,
  type Output,
  type TableSummary,
} from '../../core/api/public';
import { send } from '../bridge/transport';
import { typeLabel } from '../grid/columns';
import { completionContext } from './completion-context';

export interface Scope {
  readonly connection?: string;
  readonly table?: string;
}

interface Suggestion {
  readonly kind: 'column' | 'table' | 'schema' | 'keyword';
  readonly name: string;
  readonly text: string;
  readonly detail?: string;
}

const keywords = (
  'SELECT,FROM,WHERE,AND,OR,NOT,NULL,IS NULL,IS NOT NULL,IN,BETWEEN,LIKE,ILIKE,EXISTS,AS,DISTINCT,JOIN,LEFT JOIN,FULL JOIN,ON,USING,' +
  'GROUP BY,HAVING,ORDER BY,ASC,DESC,LIMIT,UNION,UNION ALL,WITH,CASE,WHEN,THEN,ELSE,END,CAST,OVER,PARTITION BY,INTERVAL,TRUE,FALSE,' +
  'CURRENT_DATE,count,sum,avg,min,max,coalesce,date_trunc'
)
  .split(',')
  .map((word): Suggestion => ({ kind: 'keyword', name: word, text: word }));

const freshMs = 30_000;
/** With more schemas than this, a schema's tables are offered only after its name and a dot. */
const mostSchemasListed = 12;
const answers = new Map<string, Promise<unknown>>();

/** Completion never asks for a password or shows an error: it offers less. */
function lookUp<M extends 'catalog.schemas' | 'catalog.tables' | 'catalog.details'>(
  method: M,
  input: Input<M>,
): Promise<Output<M> | undefined> {
  const key = JSON.stringify([method, input]);
  if (!answers.has(key)) {
    answers.set(
      key,
      send(method, input).catch(() => undefined),
    );
    setTimeout(() => answers.delete(key), freshMs);
  }
  return answers.get(key) as Promise<Output<M> | undefined>;
}

async function columnsOf(connection: string, tables: readonly string[]): Promise<Suggestion[]> {
  const found = await Promise.all(tables.map((table) => lookUp('catalog.details', { connection, table })));
  return found
    .flatMap((details) => details?.columns ?? [])
    .map(({ name, type }) => ({ kind: 'column', name, text: formatName(name), detail: typeLabel(type) }));
}

async function tablesOf(
  connection: string,
  schemas: readonly string[],
  spell: (table: TableSummary) => string,
): Promise<Suggestion[]> {
  const tables: TableSummary[][] = [];
  for (const schema of schemas) tables.push((await lookUp('catalog.tables', { connection, schema })) ?? []);
  return tables
    .flat()
    .map((table) => ({ kind: 'table', name: table.name, text: spell(table), detail: table.schema }));
}

/** What could be typed at an offset, most likely first, and where the text that it replaces begins. */
export async function suggest(
  sql: string,
  offset: number,
  { connection, table }: Scope,
): Promise<{ from: number; suggestions: Suggestion[] }> {
  const { from, qualifier, wantsTable, tables } = completionContext(sql, offset);
  if (connection === undefined) return { from, suggestions: keywords };
  if (qualifier === undefined && !wantsTable) {
    const named = [...(table ? [table] : []), ...tables.map(({ typed }) => typed)];
    return { from, suggestions: [...(await columnsOf(connection, named)), ...keywords] };
  }

  const schemas = (await lookUp('catalog.schemas', { connection })) ?? [];
  if (qualifier !== undefined) {
    const aliased = tables.filter(({ alias }) => alias === qualifier).map(({ typed }) => typed);
    const matching = schemas.filter((schema) => schema === qualifier || schema.toLowerCase() === qualifier);
    const columns = await columnsOf(connection, aliased);
    return {
      from,
      suggestions:
        columns.length > 0 ? columns : await tablesOf(connection, matching, ({ name }) => formatName(name)),
    };
  }
  const listed = await tablesOf(
    connection,
    schemas.length > mostSchemasListed ? [] : schemas,
    formatTableName,
  );
  return {
    from,
    suggestions: [
      ...schemas.map((name): Suggestion => ({ kind: 'schema', name, text: formatName(name) })),
      ...listed,
    ],
  };
}
