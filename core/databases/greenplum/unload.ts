import type { Endpoint } from '../../gpfdist/endpoint';
import type { DatabaseContext } from '../engine';
import type { PartReader } from '../parallel-read';
import type { ReadPlan } from '../plans';
import type { Backend } from '../postgres/backend';
import { runOver } from './channel-statement';
import { unloadSql } from './external-sql';

/** Reads through a writable external table, inside a transaction that has begun and is not read-only. */
export function gpfdistReader(
  backend: Backend,
  endpoint: Endpoint,
  { selection, format }: Pick<ReadPlan, 'selection' | 'format'>,
  watchSegments?: DatabaseContext['watchSegments'],
): PartReader['read'] {
  return async (conditions, give) => {
    const channel = endpoint.receiveUnload(format);
    watchSegments?.(() => channel.segments());
    const { create, insert } = unloadSql(selection, channel.url, format, conditions);

    const handOver = async () => {
      for await (const block of channel.blocks) await give(block);
    };
    const handed = handOver();
    // It fails only when the channel closes early, and then the statement's own failure says why.
    handed.catch(() => undefined);

    const count = await runOver(channel, backend, async () => {
      // A read-only transaction may fill a temporary table, but not create one.
      await backend.run('SAVEPOINT plumline_unload', create, 'SET LOCAL transaction_read_only = on');
      const answer = await backend.run(insert);
      await backend.run('ROLLBACK TO plumline_unload', 'RELEASE plumline_unload');
      return answer.count;
    });
    channel.finish();
    await handed.finally(() => channel.close());
    return count;
  };
}
