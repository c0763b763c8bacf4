import type { ApiEvent, Method, Reply } from './contract';

/** What a served page and the core say over their WebSocket, as JSON. */
export type PageMessage =
  | { readonly kind: 'call'; readonly id: number; readonly method: Method; readonly input: unknown }
  | { readonly kind: 'abort'; readonly id: number };

export type CoreMessage =
  | { readonly kind: 'reply'; readonly id: number; readonly reply: Reply<unknown> }
  | { readonly kind: 'event'; readonly event: ApiEvent }
  /** Every ten seconds: a page cannot see pings, and must still tell a quiet core from a dead link. */
  | { readonly kind: 'heartbeat' };
