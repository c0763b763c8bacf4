import type { Column, Row } from '../../rows/column';

function shortest(printed: string, same: (value: number) => number): string {
  const value = same(Number(printed));
  if (!Number.isFinite(value) || value === 0) return printed;
  for (let digits = 1; digits < 17; digits++) {
    const short = Number(value.toPrecision(digits));
    if (same(short) === value) return String(short);
  }
  return String(value);
}

/** Before version 12, a server that is told to lose nothing prints 0.1 as 0.100000000000000006. */
export function withShortFloats(rows: readonly Row[], columns: readonly Column[]): Row[] {
  return rows.map((row) =>
    row.map((value, index) => {
      const kind = columns[index]?.type.kind;
      if (value === null || (kind !== 'real' && kind !== 'double')) return value;
      return shortest(value, kind === 'real' ? Math.fround : Number);
    }),
  );
}
