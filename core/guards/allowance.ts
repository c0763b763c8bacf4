import type { ServerLimits } from './limits';

export type Scope = keyof ServerLimits;
export const SCOPES: readonly Scope[] = ['server', 'role', 'database'];

const MEGABYTE = 2 ** 20;
const GIGABYTE = 2 ** 30;

/** Above this, asking for connections warns. */
export const MANY_CONNECTIONS = 30;
/** From this on, it is refused. */
export const TOO_MANY_CONNECTIONS = 100;

/** The places on a server that Plumline leaves to other people. */
export function headroom(max: number): number {
  return Math.max(2, Math.ceil(max / 10));
}

/** The most that this process may hold under one limit, when `ours` of the used ones are its own. */
export function allowance(limits: ServerLimits, scope: Scope, ours: number): number {
  const limit = limits[scope];
  if (!limit) return Infinity;
  const kept = 'reserved' in limit ? limit.reserved + headroom(limit.max) : 0;
  return Math.max(1, limit.max - kept - Math.max(0, limit.used - ours));
}

/** How many connections a read of this size is worth. */
export function suggestedConnections(bytes: number): number {
  if (bytes < 32 * MEGABYTE) return 1;
  if (bytes < GIGABYTE) return 2;
  return Math.min(MANY_CONNECTIONS, 3 + Math.floor(bytes / (4.5 * GIGABYTE)));
}
