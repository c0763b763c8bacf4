import { useEffect, useRef, useState } from 'react';
import type { Input, Notice, QueryResult } from '../../core/api/public';
import { call, noticeOf } from '../bridge/call';

type Query = Input<'preview.query'>;

export type QueryState =
  | { readonly kind: 'idle' | 'running' | 'cancelled' }
  | { readonly kind: 'failed'; readonly error: Notice }
  | { readonly kind: 'done'; readonly query: Query; readonly result: QueryResult; readonly seconds: number };

/** One query at a time. Cancelling, running another or closing the tab stops it on the server. */
export function useQuery() {
  const [state, setState] = useState<QueryState>({ kind: 'idle' });
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  function run(query: Query) {
    running.current?.abort();
    const { signal } = (running.current = new AbortController());
    const began = performance.now();
    setState({ kind: 'running' });
    call('preview.query', query, signal).then(
      (result) => setState({ kind: 'done', query, result, seconds: (performance.now() - began) / 1000 }),
      (error: unknown) => signal.aborted || setState({ kind: 'failed', error: noticeOf(error) }),
    );
  }

  function cancel() {
    running.current?.abort();
    setState({ kind: 'cancelled' });
  }
  return { state, run, cancel };
}
