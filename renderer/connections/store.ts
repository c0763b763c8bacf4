import { create } from 'zustand';
import type { ConnectionEntry, Notice } from '../../core/api/public';
import { call, noticeOf } from '../bridge/call';

interface Connections {
  /** Absent until first loaded. */
  readonly list?: readonly ConnectionEntry[];
  readonly error?: Notice;
  /** The one that the user last worked with, which a new editor or wizard starts on. */
  readonly lastUsed?: string;
  /** Present while the connection manager is open; without an entry, for a new connection. */
  readonly editing?: { readonly entry?: ConnectionEntry };
}

export const useConnectionsStore = create<Connections>(() => ({}));
const none: readonly ConnectionEntry[] = [];

export async function loadConnections(): Promise<void> {
  try {
    useConnectionsStore.setState({ list: await call('connections.list', {}), error: undefined });
  } catch (error) {
    useConnectionsStore.setState({ error: noticeOf(error) });
  }
}

export function useConnections(): readonly ConnectionEntry[] {
  return useConnectionsStore((state) => state.list ?? none);
}

export function useConnection(name: string | undefined): ConnectionEntry | undefined {
  return useConnections().find((entry) => entry.name === name);
}

export function markUsed(name: string): void {
  useConnectionsStore.setState({ lastUsed: name });
}

/** The name of the connection to start on: the last used one, else the first of the user's own. */
export function likelyConnection(purpose: 'read' | 'write'): string | undefined {
  const { list = none, lastUsed } = useConnectionsStore.getState();
  const fit = list.filter((entry) => purpose === 'read' || !entry.settings.readOnly);
  return (fit.find((entry) => entry.name === lastUsed) ?? fit.find((entry) => !entry.sample) ?? fit[0])?.name;
}

export function editConnection(entry?: ConnectionEntry): void {
  useConnectionsStore.setState(({ editing }) => ({ editing: editing ?? { entry } }));
}
