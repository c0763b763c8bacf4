import { expect } from 'vitest';
import { connectionOf, file, run } from './run';

export const SAMPLE_COLUMNS = 'id integer, note text';
export const sampleRows = (count: number) =>
  `SELECT n, repeat(md5(n::text), 3) FROM generate_series(1, ${count}) n`;

export const checksumOf = (db, table: string) =>
  db.value(`SELECT count(*) || ' ' || coalesce(sum(hashtext(id || note)), 0) FROM ${table}`);

/** Runs a spec in which the connection `tested` is a URL with these settings and secrets laid over it. */
export function runVia(url: string, overlay: object, spec: object) {
  return run(spec, { connections: { tested: connectionOf(url, overlay) } });
}

/** Table to file to table over the tested connection. Gives both results, once the tables have compared equal. */
export async function expectRoundTrip(
  db,
  { url = db.url, rows = 20_000, read = {}, write = {}, ...overlay } = {},
) {
  const [source, target] = [await db.table(SAMPLE_COLUMNS, sampleRows(rows)), await db.table(SAMPLE_COLUMNS)];
  const between = file();
  const end = (table: string) => db.end(table, { connection: 'tested' });
  const results = [
    await runVia(url, overlay, { source: end(source), target: between, ...read }),
    await runVia(url, overlay, { source: between, target: end(target), ...write }),
  ];
  expect(results.map(({ error }) => error)).toEqual([undefined, undefined]);
  expect(await checksumOf(db, target)).toBe(await checksumOf(db, source));
  return results;
}
