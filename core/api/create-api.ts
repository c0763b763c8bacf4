import type { CheckLine } from '../databases/engine';
import { toNotice } from '../errors/plumline-error';
import type { GpfdistSettings } from '../gpfdist/settings';
import type { Result } from '../transfer/events';
import { parseSpec } from '../transfer/parse-spec';
import type { Spec } from '../transfer/spec';
import { inputs, type Api, type ApiEvent, type Input, type Method, type Output } from './contract';
import { check, createHandlers } from './handlers';
import { closing, invalidInput, unknownMethod } from './problems';
import type { SavedTransfers } from './saved-transfers';
import { createServices, type ApiOptions } from './services';
import { watchSurroundings } from './watch-surroundings';

/** What a host in the same process can do beyond the contract. None of it is offered to a page. */
export interface Core extends Api {
  /** `call` with types, which throws its failure. */
  invoke<M extends Method>(method: M, input: Input<M>, signal?: AbortSignal): Promise<Output<M>>;
  /** `subscribe` without the watching of the status and of other processes, which only a window needs. */
  listen(listener: (event: ApiEvent) => void): () => void;
  /** Runs to the end. Unlike a window's, this spec may name the standard streams. */
  transfer(spec: Spec, options: { dryRun?: boolean; signal: AbortSignal }): Promise<Result>;
  /** The checklist for a saved connection's name or a URL. `gpfdist` overrides the connection's own settings. */
  check(
    reference: string,
    gpfdist: GpfdistSettings | undefined,
    signal: AbortSignal,
    report: (line: CheckLine) => void,
  ): Promise<CheckLine[]>;
  readonly savedFiles: Pick<SavedTransfers, 'open' | 'saveAsFile'>;
}

export function createApi(options: ApiOptions = {}): Core {
  const listeners = new Set<(event: ApiEvent) => void>();
  const underWay = new Map<AbortController, Promise<unknown>>();
  let closed = false;
  let watching: Promise<() => void> | undefined;

  const services = createServices(options, emit);
  const handlers = createHandlers(services, (spec) => {
    const cancel = new AbortController();
    const { run, ended } = services.runs.start(spec, cancel.signal);
    underWay.set(
      cancel,
      ended.finally(() => underWay.delete(cancel)),
    );
    return run;
  });

  function emit(event: ApiEvent): void {
    for (const listener of listeners) {
      try {
        listener(event);
      } catch {
        // A window that has just gone must not fail the run that it was watching.
      }
    }
  }

  function listen(listener: (event: ApiEvent) => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  /** Work that `close` cancels and waits for. */
  async function tracked<T>(
    signal: AbortSignal | undefined,
    work: (signal: AbortSignal) => T | Promise<T>,
  ): Promise<T> {
    if (closed) throw closing();
    const cancel = new AbortController();
    const abort = () => cancel.abort();
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    try {
      const working = Promise.resolve(work(cancel.signal));
      underWay.set(cancel, working);
      return await working;
    } finally {
      underWay.delete(cancel);
      signal?.removeEventListener('abort', abort);
    }
  }

  async function invoke<M extends Method>(
    method: M,
    input: unknown,
    signal?: AbortSignal,
  ): Promise<Output<M>> {
    const parsed = inputs[method].safeParse(input ?? {});
    if (!parsed.success) {
      // A spec's faults have words of their own, at the field.
      if (parsed.error.issues[0]?.path[0] === 'spec') parseSpec((input as { spec?: unknown }).spec);
      throw invalidInput(parsed.error);
    }
    const output = await tracked<unknown>(signal, (own) => handlers[method](parsed.data as Input<M>, own));
    return (output ?? null) as Output<M>;
  }

  return {
    invoke,
    listen,
    savedFiles: services.saved,

    async call(method, input, signal) {
      try {
        if (typeof method !== 'string' || !Object.hasOwn(inputs, method)) throw unknownMethod();
        return { ok: true, value: await invoke(method as Method, input, signal) };
      } catch (error) {
        return { ok: false, error: toNotice(error) };
      }
    },

    subscribe(listener) {
      if (!closed) watching ??= watchSurroundings(services.home, emit);
      return listen(listener);
    },

    transfer: (spec, { dryRun, signal }) =>
      tracked(signal, (own) =>
        dryRun ? services.runs.dryRun(spec, own) : services.runs.start(spec, own).ended,
      ),

    check: (reference, gpfdist, signal, report) =>
      tracked(signal, async (own) => {
        const { settings, ...connection } = await services.connections.resolve(reference);
        return check(
          { ...connection, settings: { ...settings, gpfdist: { ...settings.gpfdist, ...gpfdist } } },
          own,
          report,
        );
      }),

    async close() {
      closed = true;
      for (const cancel of underWay.keys()) cancel.abort();
      await Promise.allSettled(underWay.values());
      (await watching)?.();
      await services.connections.close();
    },
  };
}
