import { resolve } from 'node:path';

export const literal = (text: string) => `'${text.replaceAll("'", "''")}'`;
export const identifier = (name: string) => `"${name.replaceAll('"', '""')}"`;

/** DuckDB takes a path to read for a pattern, and one that is not absolute possibly for a URL. */
export const pathToRead = (path: string) => literal(resolve(path).replace(/[*?[]/g, '[$&]'));
