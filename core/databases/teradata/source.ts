import { encodeRows } from '../../rows/copy-text';
import type { DatabaseContext, Session } from '../engine';
import { readInParallel, type PartReader, type WindowedSource } from '../parallel-read';
import type { ReadPlan } from '../plans';
import { selectSql } from '../select-sql';
import type { Client } from './client';
import { rowReader } from './read-values';
import { onlyReading } from './statements';

const ROWS_IN_A_FETCH = 5000;

export function openSource(
  client: Client,
  clientOf: (session: Session) => Client,
  plan: ReadPlan,
  windows: readonly (string | undefined)[],
  context: DatabaseContext,
): WindowedSource {
  return readInParallel({
    windows,
    partitions: plan.partitions,
    connections: plan.connections,
    first: async () => partReader(client, plan, () => client.call('rollback')),
    async another() {
      const extra = await context.extraSession();
      return extra && partReader(clientOf(extra.session), plan, extra.close);
    },
  });
}

function partReader(client: Client, plan: ReadPlan, finish: () => Promise<void>): PartReader {
  const toRow = rowReader(plan.selection.columns);
  return {
    async read(conditions, give) {
      const whole = conditions.every((condition) => condition === undefined) ? plan.sql[0] : undefined;
      const count = await client.call(
        'execute',
        onlyReading(whole ?? selectSql(plan.selection, ...conditions)),
      );
      for (;;) {
        const rows = await client.call('fetch', ROWS_IN_A_FETCH);
        if (rows.length === 0) break;
        await give(encodeRows(rows.map(toRow)));
      }
      // A lone reader keeps its read lock, and so sees one state of the table. One of several must not: a writer
      // queued behind it would hold up the others, for which it waits.
      if (plan.connections > 1) await client.call('rollback');
      return count;
    },
    finish,
  };
}
