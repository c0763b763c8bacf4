import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { uniqueName } from '../support/databases';

export const COLUMNS = 'id integer, note text';
export const rowsSql = (first, last) => `SELECT n, md5(n::text) FROM generate_series(${first}, ${last}) n`;

const md5 = (text) => createHash('md5').update(text).digest('hex');
const linesOf = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => `${first + index},${md5(String(first + index))}`);
const digestOf = (lines) => `${lines.length} rows, ${md5(lines.toSorted().join('\n'))}`;

/** What a target that holds exactly these rows gives as its `contents`. */
export const holding = (first, last) => digestOf(linesOf(first, last));
export const ABSENT = 'absent';

/** A table with the rows from 1 to `old`, or, to be created, none. */
export async function tableTarget(db, url, mode, old) {
  const table = mode === 'create' ? uniqueName('t') : await db.table(COLUMNS, rowsSql(1, old));
  return {
    table,
    spec: db.end(table, {
      connection: url,
      ifExists: mode === 'create' ? 'error' : mode,
      key: mode === 'upsert' ? ['id'] : undefined,
    }),
    contents: async () =>
      (await db.exists(table)) ? digestOf((await db.rows(table)).map((row) => row.join())) : ABSENT,
    strays: () => [],
    drop: () => db.query(`DROP TABLE IF EXISTS ${table}`),
  };
}

export function fileTarget(folder, mode, old) {
  const path = join(folder, 'out.csv');
  if (mode !== 'create') writeFileSync(path, ['id,note', ...linesOf(1, old), ''].join('\n'));
  return {
    spec: { kind: 'file', path, ifExists: mode === 'create' ? 'error' : mode },
    contents: async () =>
      existsSync(path) ? digestOf(readFileSync(path, 'utf8').split('\n').slice(1, -1)) : ABSENT,
    strays: () => readdirSync(folder).filter((name) => !['out.csv', 'home'].includes(name)),
    drop: async () => undefined,
  };
}
