import type { Input, Method, Output } from '../../core/api/public';
import { toast } from '../design';
import { missingSecret } from './missing-secret';
import { noticeOf, send } from './transport';
import { unlock } from './unlock';

export { CallError, desktop, noticeOf, onEvent } from './transport';

/** The saved connections that a call may have to log in to. */
function connectionsOf(input: Input<Method>): string[] {
  if ('spec' in input) {
    return [input.spec.source, input.spec.target].flatMap((end) =>
      end.kind === 'database' ? [end.connection] : [],
    );
  }
  return 'connection' in input && typeof input.connection === 'string' ? [input.connection] : [];
}

/** Calls the core, asking for a password where one is needed. Throws a `CallError`. */
export async function call<M extends Method>(
  method: M,
  input: Input<M>,
  signal?: AbortSignal,
): Promise<Output<M>> {
  try {
    return await send(method, input, signal);
  } catch (error) {
    if (!missingSecret(noticeOf(error))) throw error;
    const unlocked = await Promise.all([...new Set(connectionsOf(input))].map(unlock));
    if (!unlocked.every(Boolean)) throw error;
    return send(method, input, signal);
  }
}

/** For work that nothing on the screen waits for: a failure is shown as a toast. */
export function attempt(work: Promise<unknown>): void {
  work.catch((error: unknown) => toast(noticeOf(error)));
}
