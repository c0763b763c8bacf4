import { ArrowDown, ArrowUp } from 'lucide-react';
import { memo, type PointerEvent } from 'react';
import { typeLabel, type GridColumn } from './columns';
import { useStrings } from './strings';

const longestShown = 300;
const narrowest = 48;

function Value({ value }: { value: string | null }) {
  if (value === null) return <span className="grid-null">NULL</span>;
  if (value === '') return <span className="visually-hidden">{useStrings.now('emptyText')}</span>;
  return value
    .slice(0, longestShown)
    .replace(/\r\n?|\n/g, '↵')
    .replaceAll('\t', '⇥');
}

export interface CellPlace {
  id: string;
  index: number;
  left: number;
  width: number;
  selected: boolean;
  hasCursor: boolean;
}

function attributesOf({ id, index, left, width, selected, hasCursor }: CellPlace) {
  return {
    id,
    className: 'grid-cell',
    style: { left, width },
    'aria-colindex': index + 1,
    'aria-selected': selected,
    'data-cursor': hasCursor || undefined,
  };
}

/** Takes only plain values, so that scrolling draws just the cells that come into view. */
export const BodyCell = memo(function BodyCell({
  value,
  numeric,
  ...place
}: CellPlace & { value: string | null; numeric: boolean }) {
  return (
    <div role="gridcell" data-numeric={numeric} {...attributesOf(place)}>
      <Value value={value} />
    </div>
  );
});

interface HeadingProps extends CellPlace {
  column: GridColumn;
  onClick(): void;
  order: 'ascending' | 'descending' | undefined;
  onWidth(width: number): void;
}

export function Heading({ column, order, onClick, onWidth, ...place }: HeadingProps) {
  function resize(event: PointerEvent<HTMLElement>) {
    const handle = event.currentTarget;
    const origin = event.clientX - place.width;
    handle.setPointerCapture(event.pointerId);
    handle.onpointermove = ({ clientX }) => onWidth(Math.max(narrowest, clientX - origin));
    handle.onlostpointercapture = () => (handle.onpointermove = null);
  }
  return (
    <div
      {...attributesOf(place)}
      role="columnheader"
      onClick={onClick}
      aria-sort={order}
      title={`${column.name} ${column.type?.native?.name ?? ''}`}
    >
      <span className="truncate">{column.name}</span>
      <span className="grid-type truncate">{typeLabel(column.type)}</span>
      {order && (order === 'ascending' ? <ArrowUp /> : <ArrowDown />)}
      <span className="grid-resize" onPointerDown={resize} onClick={(event) => event.stopPropagation()} />
    </div>
  );
}
