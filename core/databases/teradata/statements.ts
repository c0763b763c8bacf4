import { notAQuery } from '../problems';
import { oneStatement } from '../sql-text';

/** Teradata has no escape strings, no dollar quotes and no nested comments. */
const OPAQUE = /'[^']*'|"[^"]*"|--[^\n\r]*|\/\*[\s\S]*?\*\//g;
const READS =
  /^\s*(LOCK(ING)?\s[\w\s.$#]*?\b(FOR|IN)\s+(ACCESS|READ|SHARE)\s+)*[(\s]*(SEL|SELECT|WITH|EXPLAIN|HELP|SHOW)\b/i;
/** CONSUME empties a queue table, and the driver's own `{fn teradata_…}` clauses can write files. */
const WRITES = /;|\bAND\s+CONSUME\b|\{\s*fn\s+teradata_/i;

/** The statement, provided that it only reads. Teradata has no read-only transaction, so callers also roll back. */
export function onlyReading(sql: string): string {
  const statement = oneStatement(sql);
  const bare = statement.replace(OPAQUE, (found) => (/^['"]/.test(found) ? '_' : ' '));
  if (!READS.test(bare) || WRITES.test(bare)) throw notAQuery();
  return statement;
}
