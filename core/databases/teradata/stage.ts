import type { Block } from '../../rows/block';
import type { Column } from '../../rows/column';
import { decodeRows } from '../../rows/copy-text';
import type { StreamContext } from '../../rows/stream';
import { badRowOf, sift, type Attempt } from '../sift';
import { binderOf } from './bind-values';
import type { Client } from './client';
import type { Value } from './driver';
import { badValueReason } from './errors';
import { typeSql } from './types';

/** A request takes at most 16,383 rows. */
const ROWS_IN_A_BATCH = 10_000;

/** Inserts the blocks into the stage, and passes each row that does not fit to `reject`. */
export async function fillStage(
  client: Client,
  insert: string,
  columns: readonly Column[],
  blocks: AsyncIterable<Block>,
  context: StreamContext,
): Promise<void> {
  const attempt = attemptOf(client, insert, columns);
  let rowsBefore = 0;
  for await (const block of blocks) {
    await sift(block, attempt, (row, refusal) =>
      context.reject(badRowOf(block, row, rowsBefore, refusal, columns)),
    );
    rowsBefore += block.rows;
  }
}

/** Each attempt is a transaction, since how much of a refused batch was applied is not documented. */
function attemptOf(client: Client, insert: string, columns: readonly Column[]): Attempt {
  const binders = columns.map((column) => ({ column, bind: binderOf(column) }));
  return async (block) => {
    const rows: Value[][] = [];
    for (const texts of decodeRows(block.data)) {
      const values: Value[] = [];
      for (const { column, bind } of binders) {
        const text = texts[values.length] ?? null;
        const value = bind(text);
        if (value === undefined) {
          const reason =
            text === null
              ? 'the column is NOT NULL'
              : `${typeSql(column.type)} cannot hold this value unchanged`;
          return { reason, row: rows.length, column: column.name };
        }
        values.push(value);
      }
      rows.push(values);
    }
    try {
      for (let from = 0; from < rows.length; from += ROWS_IN_A_BATCH) {
        await client.call('executeBatch', insert, rows.slice(from, from + ROWS_IN_A_BATCH));
      }
    } catch (error) {
      const reason = badValueReason(error);
      if (reason === undefined) throw error;
      await client.call('rollback');
      return { reason };
    }
    await client.call('commit');
    return rows.length;
  };
}
