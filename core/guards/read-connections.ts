import type { Notice } from '../errors/notice';
import { MANY_CONNECTIONS, suggestedConnections, TOO_MANY_CONNECTIONS } from './allowance';
import { absurdConnections, manyConnections, partitionsTakeTurns } from './problems';

/** Partitions get a connection each up to here, unless the size of the data or the user calls for more. */
const CONNECTIONS_FOR_PARTITIONS = 8;

export interface ConnectionWish {
  readonly maxConnections?: number;
  readonly partitions?: number;
  /** A partition column was named, so the user wants a split even of little data. */
  readonly splits: boolean;
  readonly bytes?: number;
}

export function checkConnectionCount(maxConnections: number | undefined): Notice[] {
  if (maxConnections === undefined || maxConnections <= MANY_CONNECTIONS) return [];
  if (maxConnections >= TOO_MANY_CONNECTIONS) throw absurdConnections(maxConnections);
  return [manyConnections(maxConnections)];
}

/** How many connections a read wants, before the budget has its say. */
export function wantedConnections(wish: ConnectionWish): { count: number; warnings: Notice[] } {
  const { maxConnections, partitions } = wish;
  const suggested = Math.max(wish.splits ? 2 : 1, suggestedConnections(wish.bytes ?? 0));
  if (partitions === undefined) {
    const count = wish.splits
      ? (maxConnections ?? suggested)
      : Math.min(suggested, maxConnections ?? Infinity);
    return { count, warnings: [] };
  }
  const count = Math.min(partitions, maxConnections ?? Math.max(suggested, CONNECTIONS_FOR_PARTITIONS));
  const surprises = maxConnections === undefined && count < partitions;
  return { count, warnings: surprises ? [partitionsTakeTurns(partitions, count)] : [] };
}
