import { mkdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import type { ApiEvent, Status } from './contract';

type Change = Extract<ApiEvent, { kind: 'changed' }>['what'];

const SETTLE_MS = 100;
const FOLDERS = { transfers: 'saved', marks: 'marks', history: 'history' } as const;
const FILES: Partial<Record<string, Change>> = {
  'connections.json': 'connections',
  'preferences.json': 'preferences',
};

const gauges = () => Promise.all([import('../guards/budget'), import('../gpfdist/listeners')]);

export async function currentStatus(): Promise<Status> {
  const [{ budget }, { listeningAddresses }] = await gauges();
  return { budgets: budget.views(), listening: listeningAddresses() };
}

/** Keeps a window up to date with the status bar's figures and with what other processes store. */
export async function watchSurroundings(home: string, emit: (event: ApiEvent) => void): Promise<() => void> {
  const timers = new Map<string, NodeJS.Timeout>();
  function soon(key: string, report: () => unknown): void {
    if (timers.has(key)) return;
    timers.set(key, setTimeout(() => timers.delete(key) && report(), SETTLE_MS).unref());
  }
  const statusChanged = () =>
    soon('status', async () => emit({ kind: 'status', status: await currentStatus() }));
  const changed = (what?: Change) => what && soon(what, () => emit({ kind: 'changed', what }));

  const [{ budget }, { onListeningChange }] = await gauges();
  const stops = [
    budget.onChange(statusChanged),
    onListeningChange(statusChanged),
    watchFolder(home, (name) => changed(FILES[name])),
    ...Object.entries(FOLDERS).map(([folder, what]) =>
      watchFolder(join(home, folder), (name) => !/^\.|\.damaged-/.test(name) && changed(what)),
    ),
  ];
  return () => {
    for (const stop of stops) stop();
    timers.forEach(clearTimeout);
  };
}

/** Where a folder cannot be watched, another process's changes show at the next refresh. */
function watchFolder(folder: string, changed: (name: string) => unknown): () => void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const watcher = watch(folder, { persistent: false }, (_, name) => name && changed(name));
    watcher.on('error', () => watcher.close());
    return () => watcher.close();
  } catch {
    return () => undefined;
  }
}
