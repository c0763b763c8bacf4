import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { Row } from '../../core/api/public';
import { ContextMenu } from '../design';
import { BodyCell, Heading, type CellPlace } from './cells';
import { fittingWidths, isNumeric, type GridColumn } from './columns';
import { contains } from './selection';
import { useStrings } from './strings';
import { useGridSelection } from './use-grid-selection';
import './grid.css';

export interface Sort {
  readonly column: string;
  readonly descending: boolean;
}

interface DataGridProps {
  label: string;
  columns: readonly GridColumn[];
  rows: readonly Row[];
  sort?: Sort;
  /** A heading goes from ascending to descending to unsorted. */
  onSort?(sort: Sort | undefined): void;
}

const rowHeight = 26;
const headerHeight = 32;
const gutterWidth = 48;

/** Fills its parent, and draws only the rows and columns in view. */
export function DataGrid({ label, columns, rows, sort, onSort }: DataGridProps) {
  const t = useStrings();
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const fitting = useMemo(() => fittingWidths(columns, rows), [columns, rows]);
  const [dragged, setDragged] = useState<ReadonlyMap<string | undefined, number>>(new Map());

  const getScrollElement = () => scroller.current;
  const down = useVirtualizer({
    getScrollElement,
    count: rows.length,
    estimateSize: () => rowHeight,
    overscan: 8,
    paddingStart: headerHeight,
    scrollPaddingStart: headerHeight,
  });
  const across = useVirtualizer({
    getScrollElement,
    horizontal: true,
    count: columns.length,
    estimateSize: (index) => dragged.get(columns[index]?.name) ?? fitting[index] ?? 0,
    overscan: 2,
    paddingStart: gutterWidth,
    scrollPaddingStart: gutterWidth,
  });
  const widthsKey = fitting.join();
  useLayoutEffect(() => across.measure(), [across, widthsKey, dragged]);

  function sortBy(index: number) {
    const column = columns[index]?.name;
    if (column === undefined) return;
    if (sort?.column !== column) onSort?.({ column, descending: false });
    else onSort?.(sort.descending ? undefined : { column, descending: true });
  }

  const { selection, menu, handlers, selectRow } = useGridSelection({
    columns,
    rows,
    sortBy,
    reveal({ row, column }) {
      if (rows.length > 0) down.scrollToIndex(Math.max(0, row));
      across.scrollToIndex(column);
    },
  });

  const shownRows = down.getVirtualItems();
  const shownColumns = across.getVirtualItems().flatMap((item) => {
    const column = columns[item.index];
    return column ? [{ item, column }] : [];
  });
  const cursor = selection?.cursor;
  const cursorShown =
    cursor &&
    shownColumns.some(({ item }) => item.index === cursor.column) &&
    (cursor.row < 0 || shownRows.some(({ index }) => index === cursor.row));
  const place = (row: number, { index, start, size }: VirtualItem): CellPlace => ({
    id: `${id}-${row}-${index}`,
    index,
    left: start,
    width: size,
    selected: selection !== undefined && contains(selection, { row, column: index }),
    hasCursor: cursor?.row === row && cursor.column === index,
  });
  const width = across.getTotalSize();

  return (
    <div className="grid-frame">
      <ContextMenu items={menu}>
        <div
          ref={scroller}
          className="grid"
          role="grid"
          tabIndex={0}
          aria-label={label}
          aria-readonly
          aria-multiselectable
          aria-rowcount={rows.length + 1}
          aria-colcount={columns.length}
          aria-activedescendant={cursorShown ? `${id}-${cursor.row}-${cursor.column}` : undefined}
          {...handlers}
        >
          <div className="grid-sheet" role="rowgroup" style={{ width, height: down.getTotalSize() }}>
            <div
              className="grid-header"
              role="row"
              aria-rowindex={1}
              data-sortable={onSort !== undefined}
              style={{ height: headerHeight }}
            >
              <div className="grid-gutter" aria-hidden style={{ width: gutterWidth }} />
              {shownColumns.map(({ item, column }) => (
                <Heading
                  key={item.index}
                  {...place(-1, item)}
                  column={column}

                  order={
                    sort?.column === column.name ? (sort.descending ? 'descending' : 'ascending') : undefined
                  }
                  onClick={() => sortBy(item.index)}
                  onWidth={(next) => setDragged(new Map(dragged).set(column.name, next))}
                />
              ))}
            </div>
            {shownRows.map(({ index: row, start }) => (
              <div
                key={row}
                className="grid-row"
                role="row"
                aria-rowindex={row + 2}
                style={{ top: start, height: rowHeight }}
              >
                <div
                  className="grid-gutter"
                  aria-hidden
                  style={{ width: gutterWidth }}
                  onMouseDown={(event) => selectRow(row, event.shiftKey)}
                >
                  {row + 1}
                </div>
                {shownColumns.map(({ item, column }) => (
                  <BodyCell
                    key={item.index}
                    {...place(row, item)}
                    numeric={isNumeric(column)}
                    value={rows[row]?.[item.index] ?? null}
                  />
                ))}
              </div>
            ))}
          </div>
        </div>
      </ContextMenu>
      {rows.length === 0 && <p className="grid-empty muted">{t('noRows')}</p>}
    </div>
  );
}
