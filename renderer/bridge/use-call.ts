import { useCallback, useEffect, useState } from 'react';
import type { ApiEvent, Input, Method, Notice, Output } from '../../core/api/public';
import { call, noticeOf, onEvent } from './call';

interface Options {
  /** Milliseconds to wait for the input to settle. */
  delay?: number;
  reloadOn?: Extract<ApiEvent, { kind: 'changed' }>['what'];
}

export interface Loaded<T> {
  /** The last answer, kept while the next one loads. */
  readonly data: T | undefined;
  readonly error: Notice | undefined;
  /** True from the very render in which the input changed. */
  readonly loading: boolean;
  reload(): void;
}

/** Calls the core whenever the input's value changes, and aborts the call that this makes stale. `null` calls nothing. */
export function useCall<M extends Method>(
  method: M,
  input: Input<M> | null,
  { delay = 0, reloadOn }: Options = {},
): Loaded<Output<M>> {
  const json = input && JSON.stringify(input);
  const [round, setRound] = useState(0);
  const request = `${round} ${method} ${json}`;
  const [answer, setAnswer] = useState<{ request: string; data?: Output<M>; error?: Notice }>();
  const reload = useCallback(() => setRound((last) => last + 1), []);

  useEffect(() => {
    if (json === null) return;
    const controller = new AbortController();
    const timer = setTimeout(() => {
      call(method, JSON.parse(json) as Input<M>, controller.signal).then(
        (data) => setAnswer({ request, data }),
        (error: unknown) => controller.signal.aborted || setAnswer({ request, error: noticeOf(error) }),
      );
    }, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [method, json, request, delay]);

  useEffect(
    () => reloadOn && onEvent((event) => event.kind === 'changed' && event.what === reloadOn && reload()),
    [reloadOn, reload],
  );

  if (json === null) return { data: undefined, error: undefined, loading: false, reload };
  const loading = answer?.request !== request;
  return { data: answer?.data, error: loading ? undefined : answer.error, loading, reload };
}
