import { Search } from 'lucide-react';
import { useDeferredValue, useEffect, useMemo, useRef, useState, type KeyboardEvent } from 'react';
import { loadConnections, useConnections, useConnectionsStore } from '../connections/store';
import { Failed, TextInput } from '../design';
import { commandKey } from '../frame/keys';
import { activate } from './actions';
import { treeRows } from './rows';
import { loadForSearch, useCatalog } from './store';
import { useStrings } from './strings';
import { Tree } from './tree';
import './catalog.css';

/** The connections with their schemas and tables, and the search over them. */
export function Catalog() {
  const t = useStrings();
  const connections = useConnections();
  const error = useConnectionsStore((state) => state.error);
  const catalog = useCatalog();
  const input = useRef<HTMLInputElement>(null);
  const tree = useRef<HTMLDivElement>(null);
  const [typed, setTyped] = useState('');
  const search = useDeferredValue(typed.trim());
  const searching = search !== '';
  const names = useMemo(() => connections.map(({ name }) => name), [connections]);
  const rows = useMemo(() => treeRows(names, catalog, search), [names, catalog, search]);

  useEffect(() => {
    const controller = new AbortController();
    if (searching) void loadForSearch(names, controller.signal);
    return () => controller.abort();
  }, [searching, names, catalog.schemas, catalog.expanded]);

  useEffect(() => {
    function focusSearch(event: globalThis.KeyboardEvent) {
      if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.code !== 'KeyK') return;
      event.preventDefault();
      event.stopPropagation();
      input.current?.select();
    }
    window.addEventListener('keydown', focusSearch, true);
    return () => window.removeEventListener('keydown', focusSearch, true);
  }, []);

  function onKeyDown({ key }: KeyboardEvent) {
    if (key === 'ArrowDown') tree.current?.focus();
    if (key === 'Escape') setTyped('');
    if (key !== 'Enter') return;
    const tables = treeRows(names, catalog, typed).filter((row) => row.kind === 'table');
    const best =
      tables.find(({ table }) => table.name.toLowerCase() === typed.trim().toLowerCase()) ?? tables[0];
    if (best) activate(best, undefined);
  }

  if (error) return <Failed notice={error} onRetry={() => void loadConnections()} />;
  if (connections.length === 0) return <p className="muted">{t('none')}</p>;
  return (
    <>
      <div className="search catalog-search">
        <Search />
        <TextInput
          ref={input}
          aria-label={t('search')}
          placeholder={t('search')}
          value={typed}
          onChange={setTyped}
          onKeyDown={onKeyDown}
        />
        {typed === '' && <kbd aria-hidden>{commandKey}K</kbd>}
      </div>
      {searching && rows.length === names.length && <p className="muted">{t('openToSearch')}</p>}
      <Tree ref={tree} rows={rows} />
    </>
  );
}
