import type { ApiEvent, Bridge, Input, Method, Notice, Output } from '../../core/api/public';
import { toNotice } from '../../core/api/public';

declare global {
  interface Window {
    plumline?: Bridge;
  }
}

export class CallError extends Error {
  constructor(readonly notice: Notice) {
    super(notice.message.en);
  }
}

export function noticeOf(error: unknown): Notice {
  return error instanceof CallError ? error.notice : toNotice(error);
}

const bridge: Promise<Bridge> = window.plumline
  ? Promise.resolve(window.plumline)
  : import('./socket-bridge').then(({ connectSocketBridge }) => connectSocketBridge());

/** Absent in a browser. */
export const desktop = window.plumline?.desktop;

const listeners = new Set<(event: ApiEvent) => void>();
bridge.then(
  (connected) => connected.subscribe((event) => listeners.forEach((listener) => listener(event))),
  // Every call reports this failure.
  () => undefined,
);

export function onEvent(listener: (event: ApiEvent) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

let lastId = 0;

/** One call to the core, which asks the user nothing. */
export async function send<M extends Method>(
  method: M,
  input: Input<M>,
  signal?: AbortSignal,
): Promise<Output<M>> {
  const connected = await bridge;
  signal?.throwIfAborted();
  const id = ++lastId;
  const abort = () => connected.abort(id);
  signal?.addEventListener('abort', abort);
  try {
    const reply = await connected.call(id, method, input);
    signal?.throwIfAborted();
    if (!reply.ok) throw new CallError(reply.error);
    return reply.value as Output<M>;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
