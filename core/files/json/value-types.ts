import type { ColumnType } from '../../rows/column';
import { plainNumber } from '../plain-number';
import { stringOf } from './members';

const [BOOLEAN, INTEGER, BIGINT, DECIMAL, NON_FINITE, MOMENT, STRING, NESTED] = [1, 2, 4, 8, 16, 32, 64, 128];
const NUMBER = INTEGER | BIGINT | DECIMAL;
const ISO_MOMENT = /^"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?)?"$/;

function numberShape(spelling: string): number {
  if (!/^-?\d{1,19}$/.test(spelling) || spelling === '-0') return DECIMAL;
  if (spelling.length < 10) return INTEGER;
  const value = BigInt(spelling);
  if (BigInt.asIntN(32, value) === value) return INTEGER;
  return BigInt.asIntN(64, value) === value ? BIGINT : DECIMAL;
}

/** One bit, so that the shapes of all of a key's values gather by `|`. */
export function shapeOf(spelling: string): number {
  switch (spelling[0]) {
    case 'n':
      return 0;
    case 't':
    case 'f':
      return BOOLEAN;
    case '{':
    case '[':
      return NESTED;
    case '"':
      if (ISO_MOMENT.test(spelling)) return MOMENT;
      return /^"(NaN|-?Infinity)"$/.test(spelling) ? NON_FINITE : STRING;
    default:
      return numberShape(spelling);
  }
}

/** JSON has no dates and no NaN, so a key whose strings stand for them is left to be inferred by its values. */
export function typeOfShapes(shapes: number): ColumnType | undefined {
  if (shapes & NESTED) return { kind: 'json' };
  if (shapes === MOMENT || (shapes & NUMBER && (shapes & ~NUMBER) === NON_FINITE)) return undefined;
  if (shapes === 0) return undefined;
  if (shapes === BOOLEAN) return { kind: 'boolean' };
  if (shapes & ~NUMBER) return { kind: 'text' };
  if (shapes & DECIMAL) return { kind: 'decimal' };
  return { kind: shapes & BIGINT ? 'bigint' : 'integer' };
}

export function valueOf(spelling: string, type: ColumnType | undefined): string | null {
  if (spelling === 'null') return null;
  if (type?.kind === 'json') return spelling;
  if (type?.kind === 'boolean') return spelling.charAt(0);
  if (type?.kind === 'decimal') return plainNumber(spelling);
  return spelling.startsWith('"') ? stringOf(spelling) : spelling;
}
