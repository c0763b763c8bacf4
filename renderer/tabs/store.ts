import { create } from 'zustand';
import type { Spec } from '../../core/api/public';

type Unfinished<End> = End extends { kind: string } ? Pick<End, 'kind'> & Partial<End> : never;

export interface SpecDraft extends Omit<Spec, 'source' | 'target'> {
  source?: Unfinished<Spec['source']>;
  target?: Unfinished<Spec['target']>;
}

export type TabContent =
  | { readonly kind: 'preview'; readonly connection: string; readonly table: string }
  | { readonly kind: 'sql'; readonly connection?: string; readonly sql?: string }
  | {
      readonly kind: 'wizard';
      readonly mode: 'read' | 'write' | 'copy';
      readonly initial?: SpecDraft;
      readonly savedAs?: string;
    }
  | { readonly kind: 'run'; readonly runId: string }
  | { readonly kind: 'history' }
  | { readonly kind: 'marks' };

export type Tab = TabContent & {
  readonly id: string;
  readonly title?: string;
  /** Counts the times that it was opened again, so that it can refresh. */
  readonly visits: number;
};
export type TabOf<Kind extends Tab['kind']> = Extract<Tab, { kind: Kind }>;

export const useTabs = create<{ tabs: readonly Tab[]; activeId?: string }>(() => ({ tabs: [] }));
let lastId = 0;

/** What makes two tabs the same one. Editors and wizards are never the same. */
function identityOf(content: TabContent): string | undefined {
  if (content.kind === 'sql' || content.kind === 'wizard') return undefined;
  if (content.kind === 'preview') return JSON.stringify([content.connection, content.table]);
  return content.kind === 'run' ? `run ${content.runId}` : content.kind;
}

function change(id: string, changed: (tab: Tab) => Tab) {
  useTabs.setState(({ tabs }) => ({ tabs: tabs.map((tab) => (tab.id === id ? changed(tab) : tab)) }));
}

export function activateTab(id: string): void {
  useTabs.setState({ activeId: id });
}

/** Opens a tab, or goes to the one that already shows this. Returns its id. */
export function openTab(content: TabContent): string {
  const { tabs } = useTabs.getState();
  const identity = identityOf(content);
  const open = identity === undefined ? undefined : tabs.find((tab) => identityOf(tab) === identity);
  const id = open?.id ?? `tab-${++lastId}`;
  if (open) change(id, (tab) => ({ ...tab, visits: tab.visits + 1 }));
  else useTabs.setState({ tabs: [...tabs, { ...content, id, visits: 0 }] });
  activateTab(id);
  return id;
}

/** Puts a new tab in the place of an old one. */
export function replaceTab(id: string, content: TabContent): void {
  const next = `tab-${++lastId}`;
  change(id, () => ({ ...content, id: next, visits: 0 }));
  if (useTabs.getState().activeId === id) activateTab(next);
}

export function closeTab(id: string): void {
  useTabs.setState(({ tabs, activeId }) => {
    const index = tabs.findIndex((tab) => tab.id === id);
    const rest = tabs.filter((tab) => tab.id !== id);
    return { tabs: rest, activeId: activeId === id ? (rest[index] ?? rest.at(-1))?.id : activeId };
  });
}

export function setTabTitle(id: string, title: string | undefined): void {
  if (useTabs.getState().tabs.some((tab) => tab.id === id && tab.title !== title))
    change(id, (tab) => ({ ...tab, title }));
}

export function stepTab(step: 1 | -1): void {
  const { tabs, activeId } = useTabs.getState();
  const next = tabs.at((tabs.findIndex((tab) => tab.id === activeId) + step) % tabs.length);
  if (next) activateTab(next.id);
}

/** Keeps previews and editors on a connection that was renamed. */
export function renameConnectionInTabs(from: string, to: string): void {
  useTabs.setState(({ tabs }) => ({
    tabs: tabs.map((tab) =>
      'connection' in tab && tab.connection === from ? { ...tab, connection: to } : tab,
    ),
  }));
}

export function setTabConnection(id: string, connection: string): void {
  change(id, (tab) => (tab.kind === 'sql' ? { ...tab, connection } : tab));
}
