import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ComponentProps, PointerEvent } from 'react';
import { typeLabel, type GridColumn } from './columns';
import { useStrings } from './strings';

const longestShown = 300;
const narrowest = 48;

export function Value({ value }: { value: string | null }) {
  if (value === null) return <span className="grid-null">NULL</span>;
  if (value === '') return <span className="visually-hidden">{useStrings.now('emptyText')}</span>;
  return value
    .slice(0, longestShown)
    .replace(/\r\n?|\n/g, '↵')
    .replaceAll('\t', '⇥');
}

interface HeadingProps extends ComponentProps<'div'> {
  column: GridColumn;
  width: number;
  order: 'ascending' | 'descending' | undefined;
  onWidth(width: number): void;
}

export function Heading({ column, width, order, onWidth, ...rest }: HeadingProps) {
  function resize(event: PointerEvent<HTMLElement>) {
    const handle = event.currentTarget;
    const origin = event.clientX - width;
    handle.setPointerCapture(event.pointerId);
    handle.onpointermove = ({ clientX }) => onWidth(Math.max(narrowest, clientX - origin));
    handle.onlostpointercapture = () => (handle.onpointermove = null);
  }
  return (
    <div
      {...rest}
      role="columnheader"
      className="grid-cell"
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
