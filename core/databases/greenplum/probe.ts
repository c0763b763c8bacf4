import type { Endpoint } from '../../gpfdist/endpoint';
import { encodeRows } from '../../rows/copy-text';
import type { Backend } from '../postgres/backend';
import { setLocal } from '../postgres/server-facts';
import { countMismatch } from '../problems';
import type { Cluster, Direction } from './cluster';
import { gpfdistLoader } from './load';
import { onSegmentLoader } from './on-segment';
import { gpfdistReader } from './unload';

export type Way = Direction | 'on-segment';

/** Left to themselves, segments retry for five minutes. */
const IMPATIENT = { statement_timeout: '4s', gpfdist_retry_timeout: '2', gp_autostats_mode: 'none' };
/** Enough that every segment is all but sure to get one. */
const ROWS_FOR_EACH_SEGMENT = 20;

const COLUMNS = [{ name: 'n', type: { kind: 'integer' }, nullable: true }] as const;

/** Moves a few rows between us and the segments by the very statements of a transfer, and rolls them back. */
export function probe(backend: Backend, cluster: Cluster, endpoint: Endpoint, way: Way): Promise<void> {
  const rows = cluster.segments.length * ROWS_FOR_EACH_SEGMENT;

  async function unload(): Promise<number> {
    const selection = { from: `generate_series(1, ${rows}) AS n`, list: ['n'], columns: COLUMNS };
    let received = 0;
    await gpfdistReader(backend, endpoint, { selection, format: 'text' })(
      [],
      async (block) => void (received += block.rows),
    );
    return received;
  }

  async function load(): Promise<number> {
    await backend.run('CREATE TEMP TABLE plumline_probe (n integer) DISTRIBUTED RANDOMLY');
    const target = { backend, cluster, table: 'pg_temp.plumline_probe', columns: COLUMNS };
    const loader = way === 'in' ? gpfdistLoader(target, endpoint) : await onSegmentLoader(target, endpoint);
    return loader.load([encodeRows(Array.from({ length: rows }, (_, n) => [String(n)]))]);
  }

  return backend.briefly('', async () => {
    await backend.run(...setLocal(cluster.facts, IMPATIENT));
    const arrived = await (way === 'out' ? unload() : load());
    if (arrived !== rows) throw countMismatch(rows, arrived);
  });
}
