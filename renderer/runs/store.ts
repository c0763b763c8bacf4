import { useEffect, useMemo } from 'react';
import { create } from 'zustand';
import type { Notice, RunRecord } from '../../core/api/public';
import { call, noticeOf, onEvent } from '../bridge/call';
import { afterEvent, afterRecord, type Run } from './follow';

interface Runs {
  readonly runs: ReadonlyMap<string, Run>;
  readonly loaded: boolean;
  readonly error?: Notice;
}

const useStore = create<Runs>(() => ({ runs: new Map(), loaded: false }));

function put(run: Run) {
  useStore.setState(({ runs }) => ({ runs: new Map(runs).set(run.id, run) }));
}

export function noteRun(record: RunRecord): void {
  put(afterRecord(useStore.getState().runs.get(record.id), record));
}

export async function loadRuns(): Promise<void> {
  const known = useStore.getState().runs;
  try {
    const records = await call('runs.list', {});
    useStore.setState(({ runs }) => {
      const gone = (run: Run) => known.get(run.id)?.result && !records.some(({ id }) => id === run.id);
      const next = new Map([...runs].filter(([, run]) => !gone(run)));
      for (const record of records) next.set(record.id, afterRecord(runs.get(record.id), record));
      return { runs: next, loaded: true, error: undefined };
    });
  } catch (error) {
    useStore.setState({ error: noticeOf(error) });
  }
}

/** Keeps the store in step with the core, runs that began before this page included. Mount it once. */
export function useRunEvents(): void {
  useEffect(() => {
    void loadRuns();
    return onEvent((event) => {
      if (event.kind === 'run-started' || event.kind === 'run-ended') noteRun(event.run);
      if (event.kind === 'changed' && event.what === 'history') void loadRuns();
      if (event.kind !== 'run') return;
      const run = useStore.getState().runs.get(event.id);
      if (run && !run.result) put(afterEvent(run, event.event));
    });
  }, []);
}

export const useRun = (id: string) => useStore((state) => state.runs.get(id));

/** Newest first. */
export function useRuns() {
  const { runs, loaded, error } = useStore();
  const sorted = useMemo(
    () => [...runs.values()].sort((a, b) => b.startedAt.localeCompare(a.startedAt)),
    [runs],
  );
  return { runs: sorted, loaded, error };
}
