import { create } from 'zustand';
import { call, noticeOf, onEvent } from '../bridge/call';
import { markUsed } from '../connections/store';
import { keyOf, type Branch, type CatalogState, type Listing } from './rows';

export const useCatalog = create<CatalogState>(() => ({
  expanded: new Set(),
  schemas: new Map(),
  tables: new Map(),
}));

/** A connection with no more schemas than this opens them all at once. */
const fewSchemas = 3;

/** The newest request for each branch; an older one's answer is dropped. */
const requests = new Map<string, { branch: Branch; controller: AbortController }>();

function listing<Item>(answer: Promise<Item[]>): Promise<Listing<Item>> {
  return answer.then(
    (items) => ({ items }),
    (error: unknown) => ({ error: noticeOf(error) }),
  );
}

async function load(branch: Branch): Promise<void> {
  const { connection, schema } = branch;
  const key = keyOf(branch);
  const controller = new AbortController();
  const { signal } = controller;
  requests.get(key)?.controller.abort();
  requests.set(key, { branch, controller });

  if (schema !== undefined) {
    const found = await listing(call('catalog.tables', { connection, schema }, signal));
    if (!signal.aborted) useCatalog.setState(({ tables }) => ({ tables: new Map(tables).set(key, found) }));
    return;
  }
  const found = await listing(call('catalog.schemas', { connection }, signal));
  if (signal.aborted) return;
  const first = !useCatalog.getState().schemas.has(key);
  useCatalog.setState(({ schemas }) => ({ schemas: new Map(schemas).set(key, found) }));
  if (first && found.items && found.items.length <= fewSchemas)
    found.items.forEach((name) => setExpanded({ connection, schema: name }, true));
}

export function setExpanded(branch: Branch, open: boolean): void {
  const key = keyOf(branch);
  const { schemas, tables, expanded } = useCatalog.getState();
  const next = new Set(expanded);
  if (open) next.add(key);
  else next.delete(key);
  useCatalog.setState({ expanded: next });
  if (!open) return;
  markUsed(branch.connection);
  if ((schemas.get(key) ?? tables.get(key))?.error) refresh(branch);
  else if (!requests.has(key)) void load(branch);
}

function loadedUnder({ connection, schema }: Branch): Branch[] {
  return [...requests.values()]
    .map(({ branch }) => branch)
    .filter((each) => each.connection === connection && (schema === undefined || each.schema === schema));
}

function drop(branches: readonly Branch[]) {
  const keys = new Set(branches.map(keyOf));
  for (const key of keys) {
    requests.get(key)?.controller.abort();
    requests.delete(key);
  }
  const without = <Value>(map: ReadonlyMap<string, Value>) =>
    new Map([...map].filter(([key]) => !keys.has(key)));
  useCatalog.setState(({ schemas, tables }) => ({ schemas: without(schemas), tables: without(tables) }));
}

/** One at a time, so that the tree holds a single connection. */
async function reload(branches: readonly Branch[]) {
  for (const branch of branches) await load(branch);
}

/** Forgets what is known under a branch, and reads again what is open. */
export function refresh(branch: Branch): void {
  const known = loadedUnder(branch);
  drop(known);
  void reload(known.filter((each) => useCatalog.getState().expanded.has(keyOf(each))));
}

/** For a connection that was removed, or that now leads elsewhere. */
export function forget(connection: string): void {
  const known = loadedUnder({ connection });
  known.forEach((branch) => setExpanded(branch, false));
  drop(known);
}

/** Reads the tables of every schema of the open connections, for a search. */
export async function loadForSearch(connections: readonly string[], signal: AbortSignal): Promise<void> {
  const { expanded, schemas } = useCatalog.getState();
  for (const connection of connections.filter((name) => expanded.has(keyOf({ connection: name })))) {
    for (const schema of schemas.get(keyOf({ connection }))?.items ?? []) {
      if (signal.aborted) return;
      if (!requests.has(keyOf({ connection, schema }))) await load({ connection, schema });
    }
  }
}

onEvent((event) => {
  if (event.kind !== 'run-ended' || event.run.result?.target === 'untouched') return;
  const { target } = event.run.spec;
  if (target.kind === 'database') void reload(loadedUnder({ connection: target.connection }));
});
