import { Copy, Maximize2 } from 'lucide-react';
import { useState, type KeyboardEvent, type MouseEvent } from 'react';
import type { Row } from '../../core/api/public';
import { CodeBlock, copyText, Dialog, showDialog, type MenuItem } from '../design';
import type { GridColumn } from './columns';
import { copiedCells } from './copied-cells';
import { boundsOf, contains, moveCursor, type Cell, type Selection } from './selection';
import { useStrings } from './strings';

interface Grid {
  columns: readonly GridColumn[];
  rows: readonly Row[];
  reveal(cell: Cell): void;
  sortBy(column: number): void;
}

function onCell(handle: (cell: Cell, event: MouseEvent) => void) {
  return (event: MouseEvent) => {
    const element = event.target instanceof Element && event.target.closest('[role=gridcell]');
    if (!element) return;
    const row = Number(element.parentElement?.getAttribute('aria-rowindex')) - 2;
    handle({ row, column: Number(element.getAttribute('aria-colindex')) - 1 }, event);
  };
}

/** The selected cells, and what the keyboard, the mouse and the context menu do with them. */
export function useGridSelection({ columns, rows, reveal, sortBy }: Grid) {
  const t = useStrings();
  const last = { row: rows.length - 1, column: columns.length - 1 };
  const [chosen, setSelection] = useState<Selection>();
  const selection =
    chosen && boundsOf(chosen).bottom <= last.row && boundsOf(chosen).right <= last.column
      ? chosen
      : undefined;
  const select = (cursor: Cell, extend: boolean) =>
    setSelection({ cursor, anchor: extend && selection ? selection.anchor : cursor });

  function copy(withNames: boolean) {
    if (!selection) return;
    const { top, bottom, left, right } = boundsOf(selection);
    const cells = rows.slice(Math.max(0, top), bottom + 1).map((row) => row.slice(left, right + 1));
    const { text, html } = copiedCells(columns.slice(left, right + 1), cells, withNames || top < 0);
    copyText(text, html);
  }

  function showValue({ row, column }: Cell) {
    const value = rows[row]?.[column];
    const name = columns[column]?.name ?? '';
    void showDialog((close) => (
      <Dialog title={name} size="medium" onClose={() => close()}>
        {value ? (
          <CodeBlock code={value} label={name} />
        ) : (
          <p className="muted">{value === '' ? t('emptyText') : 'NULL'}</p>
        )}
      </Dialog>
    ));
  }

  function onKeyDown(event: KeyboardEvent) {
    const command = event.ctrlKey || event.metaKey;
    const first = { row: Math.min(0, last.row), column: 0 };
    const moved = moveCursor(selection?.cursor ?? first, event.key, command, last);
    if (moved) {
      select(selection ? moved : first, event.shiftKey);
      reveal(selection ? moved : first);
    } else if (command && event.code === 'KeyA') setSelection({ anchor: last, cursor: first });
    else if (command && !event.shiftKey && event.code === 'KeyC') copy(false);
    else if (event.key === 'Enter' && selection) {
      if (selection.cursor.row < 0) sortBy(selection.cursor.column);
      else showValue(selection.cursor);
    } else return;
    event.preventDefault();
  }

  const handlers = {
    onKeyDown,
    onMouseDown: onCell((cell, { button, shiftKey }) => {
      if (button === 0 || !selection || !contains(selection, cell)) select(cell, shiftKey);
    }),
    onMouseOver: onCell((cell, { buttons }) => {
      if (buttons === 1 && selection) select(cell, true);
    }),
    onDoubleClick: onCell(showValue),
  };

  const selectRow = (row: number, extend: boolean) =>
    setSelection({
      anchor: { row: extend && selection ? selection.anchor.row : row, column: last.column },
      cursor: { row, column: 0 },
    });

  const menu: MenuItem[] = selection
    ? [
        { label: t('copy'), icon: Copy, onSelect: () => copy(false) },
        { label: t('copyWithNames'), icon: Copy, onSelect: () => copy(true) },
        {
          label: t('showValue'),
          icon: Maximize2,
          disabled: selection.cursor.row < 0,
          onSelect: () => showValue(selection.cursor),
        },
      ]
    : [];
  return { selection, menu, handlers, selectRow };
}
