import { notAQuery } from './problems';

const OPAQUE = /'[^']*'|"[^"]*"|--[^\n\r]*|\/\*[\s\S]*?\*\//g;
const READS = /^\s*(LOCK(ING)?\s[^;]*?\b(FOR|IN)\s+(ACCESS|READ|SHARE)\s+)*[(\s]*(SEL|SELECT|WITH|EXPLAIN|HELP|SHOW)\b/i;

/** Of the same length, with comments blanked and quoted text filled in, so that only the SQL itself can match. */
function skeleton(sql: string): string {
  return sql.replace(OPAQUE, (found) => (/^['"]/.test(found) ? '_' : ' ').repeat(found.length));
}

/**
 * The statement less its final semicolon, provided that it is one and only reads. Teradata has no read-only
 * transaction, so callers also roll back. The driver's own `{fn teradata_…}` clauses can write files.
 */
export function onlyReading(sql: string): string {
  const bare = skeleton(sql).trimEnd();
  const end = bare.endsWith(';') ? bare.length - 1 : bare.length;
  const statement = bare.slice(0, end);
  if (!READS.test(statement) || /;|\bAND\s+CONSUME\b|\{\s*fn\s+teradata_/i.test(statement)) throw notAQuery();
  return sql.slice(0, end);
}

/** Adds TOP where Teradata allows one; elsewhere the caller just stops fetching. */
export function withTop(sql: string, rows: number): string {
  const bare = skeleton(sql);
  const [select] = /^\s*SEL(ECT)?\s/i.exec(bare) ?? [];
  const clashes = /\b(TOP|DISTINCT|ALL|NORMALIZE|UNION|INTERSECT|EXCEPT|MINUS|QUALIFY|SAMPLE|WITH)\b/i.test(bare);
  if (select === undefined || clashes || !Number.isSafeInteger(rows)) return sql;
  return `${sql.slice(0, select.length)}TOP ${rows} ${sql.slice(select.length)}`;
}
