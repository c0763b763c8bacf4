import type { Block } from '../../rows/block';
import type { Column } from '../../rows/column';
import { decodeRows } from '../../rows/copy-text';
import type { Backend } from './backend';
import { copyIn } from './copy-in';
import { quoteLiteral } from './literal';
import { nameList, overriding } from './write-sql';

export type Blocks = AsyncIterable<Block> | Iterable<Block>;

export async function* streamOf(...parts: Blocks[]): AsyncGenerator<Block> {
  for (const part of parts) yield* part;
}

/** One route's way of putting rows into a table. */
export interface Loader {
  /** The name that the server's errors give before the number of a row; absent when they have no true number. */
  readonly numberedAs?: string;
  /** The rows that earlier statements of the last load took, which the server's number leaves out. */
  numberedAfter?(): number;
  /** Resolves to the server's count. A failure leaves the transaction failed. */
  load(blocks: Blocks): Promise<number>;
}

const ROWS_IN_AN_INSERT = 500;

export const copyInSql = (table: string, columns: readonly Column[], options: readonly string[] = []) =>
  `COPY ${table} (${nameList(columns)}) FROM STDIN${options.length > 0 ? ` WITH (${options.join(', ')})` : ''}`;

export const insertSql = (table: string, columns: readonly Column[], version: number) =>
  `INSERT INTO ${table} (${nameList(columns)})${overriding(version)} VALUES`;

export function copyLoader(backend: Backend, sql: string, tableName: string): Loader {
  return { numberedAs: tableName, load: (blocks) => copyIn(backend, sql, blocks) };
}

/** An untyped literal is read by the column's own input function, as COPY would read it. */
export function insertLoader(backend: Backend, sql: string): Loader {
  return {
    async load(blocks) {
      let count = 0;
      for await (const { data } of blocks) {
        const rows = decodeRows(data).map(
          (row) => `(${row.map((value) => (value === null ? 'NULL' : quoteLiteral(value))).join()})`,
        );
        for (let first = 0; first < rows.length; first += ROWS_IN_AN_INSERT) {
          count += (await backend.run(`${sql} ${rows.slice(first, first + ROWS_IN_AN_INSERT).join()}`)).count;
        }
      }
      return count;
    },
  };
}
