import { useVirtualizer } from '@tanstack/react-virtual';
import { Ellipsis } from 'lucide-react';
import { useId, useState, type KeyboardEvent, type MouseEvent, type RefObject } from 'react';
import { useConnections } from '../connections/store';
import { ContextMenu } from '../design';
import { activate, menuOf } from './actions';
import { RowContent } from './row-content';
import type { TreeRow } from './rows';
import { setExpanded } from './store';
import { useStrings } from './strings';

const rowHeight = 28;
const page = 12;

function openMenuAt(element: Element | null) {
  const box = element?.getBoundingClientRect();
  if (box)
    element?.dispatchEvent(
      new window.MouseEvent('contextmenu', {
        bubbles: true,
        cancelable: true,
        clientX: box.left + 12,
        clientY: box.bottom,
      }),
    );
}

/** Draws only the rows in view; the focus stays on the tree, which points at its current row. */
export function Tree({ rows, ref }: { rows: readonly TreeRow[]; ref: RefObject<HTMLDivElement | null> }) {
  const t = useStrings();
  const id = useId();
  const connections = useConnections();
  const [currentKey, setCurrentKey] = useState<string>();
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => ref.current,
    estimateSize: () => rowHeight,
    overscan: 10,
  });
  const found = rows.findIndex((row) => row.key === currentKey);
  const index = Math.max(0, found);
  const current = rows[index];
  const entryOf = (row: TreeRow) => connections.find(({ name }) => name === row.branch.connection);

  function goTo(wanted: number) {
    const next = Math.max(0, Math.min(rows.length - 1, wanted));
    setCurrentKey(rows[next]?.key);
    list.scrollToIndex(next);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (!current) return;
    const expanded = current.kind === 'branch' ? current.expanded : undefined;
    const showMenu = () => openMenuAt(document.getElementById(`${id}-${index}`));
    const keys: Record<string, () => void> = {
      ArrowDown: () => goTo(index + 1),
      ArrowUp: () => goTo(index - 1),
      PageDown: () => goTo(index + page),
      PageUp: () => goTo(index - page),
      Home: () => goTo(0),
      End: () => goTo(rows.length),
      ArrowRight: () =>
        expanded === false ? setExpanded(current.branch, true) : expanded && goTo(index + 1),
      ArrowLeft: () =>
        expanded
          ? setExpanded(current.branch, false)
          : current.level > 1 &&
            goTo(rows.findLastIndex((row, at) => at < index && row.level < current.level)),
      Enter: () => activate(current, entryOf(current)),
      ' ': () => activate(current, entryOf(current)),
      ContextMenu: showMenu,
      F10: showMenu,
    };
    const action = keys[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  function more(event: MouseEvent) {
    event.stopPropagation();
    openMenuAt(event.currentTarget);
  }

  const shown = list.getVirtualItems();
  return (
    <ContextMenu items={current ? menuOf(current, entryOf(current)) : []}>
      <div
        ref={ref}
        className="tree"
        role="tree"
        tabIndex={0}
        aria-label={t('tree')}
        aria-activedescendant={shown.some((item) => item.index === index) ? `${id}-${index}` : undefined}
        onKeyDown={onKeyDown}
        onContextMenu={(event) => event.target === event.currentTarget && event.preventDefault()}
      >
        <div style={{ height: list.getTotalSize() }}>
          {shown.map(({ index: at, start }) => {
            const row = rows[at];
            return (
              row && (
                <div
                  key={row.key}
                  id={`${id}-${at}`}
                  className="tree-row"
                  role="treeitem"
                  data-kind={row.kind}
                  data-current={at === index}
                  style={{ top: start, height: rowHeight }}
                  aria-level={row.level}
                  aria-selected={at === found}
                  aria-expanded={row.kind === 'branch' ? row.expanded : undefined}
                  onPointerDown={() => setCurrentKey(row.key)}
                  onClick={(event) => event.detail < 2 && activate(row, entryOf(row))}
                >
                  <RowContent row={row} />
                  {(row.kind === 'branch' || row.kind === 'table') && (
                    <span className="tree-more" aria-hidden title={t('actions')} onClick={more}>
                      <Ellipsis />
                    </span>
                  )}
                </div>
              )
            );
          })}
        </div>
      </div>
    </ContextMenu>
  );
}
