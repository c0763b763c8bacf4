import type { ColumnType } from '../rows/column';

const FRACTION_DIGITS = 6;
const EXACT_DIGITS = { real: 6, double: 15 };
const INTEGER_DIGITS: Partial<Record<ColumnType['kind'], number>> = { smallint: 5, integer: 10, bigint: 19 };

/** Whether a server would take some values of one type into the other and change them without a word. */
export function narrows(from: ColumnType, to: ColumnType): boolean {
  const floating = from.kind === 'real' || from.kind === 'double';
  const moment = from.kind === 'timestamp' || from.kind === 'timestamptz';
  switch (to.kind) {
    case 'decimal':
      return (
        to.scale !== undefined &&
        (floating || from.kind === 'text' || (from.kind === 'decimal' && (from.scale ?? Infinity) > to.scale))
      );
    case 'real':
    case 'double':
      if (floating) return from.kind === 'double' && to.kind === 'real';
      return (INTEGER_DIGITS[from.kind] ?? from.precision ?? Infinity) > EXACT_DIGITS[to.kind];
    case 'date':
      return moment;
    case 'time':
    case 'timestamp':
    case 'timestamptz':
      if (from.kind === 'date') return false;
      if (moment && to.kind === 'time') return true;
      if (from.kind === 'timestamptz' && to.kind === 'timestamp') return true;
      return (from.precision ?? FRACTION_DIGITS) > (to.precision ?? FRACTION_DIGITS);
    default:
      return false;
  }
}
