import { useEffect, useRef, useState } from 'react';
import type { CheckLine, Input, Notice } from '../../core/api/public';
import { call, noticeOf, onEvent } from '../bridge/call';

export interface Check {
  readonly running: boolean;
  readonly lines: readonly CheckLine[];
  readonly error?: Notice;
}

/** Runs the checklist on a form's contents, showing each line as it becomes known. */
export function useCheck() {
  const [check, setCheck] = useState<Check>();
  const current = useRef<AbortController>(undefined);
  useEffect(() => () => current.current?.abort(), []);

  async function start(draft: Omit<Input<'connections.check'>, 'id'>) {
    current.current?.abort();
    const { signal } = (current.current = new AbortController());
    const id = crypto.randomUUID();
    setCheck({ running: true, lines: [] });
    const unsubscribe = onEvent((event) => {
      if (event.kind === 'check' && event.id === id && !signal.aborted)
        setCheck((last) => last && { ...last, lines: [...last.lines, event.line] });
    });
    try {
      setCheck({ running: false, lines: await call('connections.check', { ...draft, id }, signal) });
    } catch (error) {
      if (!signal.aborted)
        setCheck((last) => ({ running: false, lines: last?.lines ?? [], error: noticeOf(error) }));
    } finally {
      unsubscribe();
    }
  }

  function stop() {
    current.current?.abort();
    setCheck(undefined);
  }
  return { check, start, stop };
}
