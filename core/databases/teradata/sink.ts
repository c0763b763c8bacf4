import type { Sink, StreamContext } from '../../rows/stream';
import type { WritePlan } from '../plans';
import { countMismatch, repeatedKeys } from '../problems';
import type { Client } from './client';
import { oldTableStays } from './problems';
import { fillStage } from './stage';
import { writeSql, type WriteSql } from './write-sql';

const KEYS_SHOWN = 3;
const ignore = () => undefined;

/** The rows gather in a volatile table. The target is not touched, or locked, before they are all there. */
export async function openSink(client: Client, plan: WritePlan, context: StreamContext): Promise<Sink> {
  const sql = writeSql(plan);
  await client.commitAlone(sql.createStage);
  let staged = 0;
  let ended = false;

  return {
    async write(blocks) {
      await fillStage(client, sql.insert, plan.columns, blocks, context);
      staged = Number((await client.look(sql.countStage))[0]?.[0]);
      return staged;
    },

    async prepare() {
      if (sql.findRepeatedKeys)
        await refuseRepeatedKeys(client, sql.findRepeatedKeys, plan.options.key ?? []);
      for (const step of sql.publish) {
        const changed = await client.call('execute', step.sql);
        if (step.counted && changed !== staged) throw countMismatch(staged, changed);
      }
      return {};
    },

    async commit() {
      const { swap } = sql;
      await client.unbroken(async () => {
        await client.call('commit');
        if (swap) await swapTables(client, swap, context);
      });
      ended = true;
      await client.commitAlone(sql.dropStage).catch(ignore);
    },

    async abort() {
      if (ended) return;
      ended = true;
      await client.call('rollback').catch(ignore);
      await client.commitAlone(sql.dropStage).catch(ignore);
    },
  };
}

async function refuseRepeatedKeys(client: Client, query: string, key: readonly string[]): Promise<void> {
  const count = await client.call('execute', query);
  if (count === 0) return;
  const rows = await client.call('fetch', KEYS_SHOWN);
  throw repeatedKeys(
    key,
    count,
    rows.map((row) => `(${row.slice(0, -1).join(', ')}) × ${String(row.at(-1))}`),
  );
}

/** Each rename has to commit alone, so a failure is undone by hand. */
async function swapTables(
  client: Client,
  swap: NonNullable<WriteSql['swap']>,
  context: StreamContext,
): Promise<void> {
  const undo = [swap.dropNew];
  try {
    await client.commitAlone(swap.setAside);
    undo.unshift(swap.putBack);
    await client.commitAlone(swap.putInPlace);
  } catch (error) {
    await client.call('rollback').catch(ignore);
    for (const statement of undo) await client.commitAlone(statement).catch(ignore);
    throw error;
  }
  await client.commitAlone(swap.dropOld).catch(() => context.warn(oldTableStays(swap.dropOld)));
}
