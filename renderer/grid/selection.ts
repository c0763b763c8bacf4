export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** A rectangle of cells between where the selection began and where the cursor is. */
export interface Selection {
  readonly anchor: Cell;
  readonly cursor: Cell;
}

export function boundsOf({ anchor, cursor }: Selection) {
  return {
    top: Math.min(anchor.row, cursor.row),
    bottom: Math.max(anchor.row, cursor.row),
    left: Math.min(anchor.column, cursor.column),
    right: Math.max(anchor.column, cursor.column),
  };
}

export function contains(selection: Selection, { row, column }: Cell): boolean {
  const { top, bottom, left, right } = boundsOf(selection);
  return row >= top && row <= bottom && column >= left && column <= right;
}

const page = 20;

/** Where a key takes the cursor, if anywhere. Row -1 is the header; `far` is Ctrl or Cmd. */
export function moveCursor({ row, column }: Cell, key: string, far: boolean, last: Cell): Cell | undefined {
  const step = far ? Infinity : 1;
  const moves: Record<string, readonly [rows: number, columns: number]> = {
    ArrowUp: [far ? -row : -1, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-Math.min(page, row), 0],
    PageDown: [page, 0],
    Home: [far ? -row : 0, -Infinity],
    End: [far ? Infinity : 0, Infinity],
  };
  const move = moves[key];
  return (
    move && {
      row: Math.max(-1, Math.min(last.row, row + move[0])),
      column: Math.max(0, Math.min(last.column, column + move[1])),
    }
  );
}
