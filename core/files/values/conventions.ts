import type { PlumlineError } from '../../errors/plumline-error';
import type { WantedColumn } from '../file';
import type { ReadOptions } from '../options';
import { Seen, type Evidence } from './evidence';
import type { DateOrder } from './moment-scan';
import { ambiguousDate, ambiguousNumber } from './problems';
import { interestIn } from './survey';

export type DecimalMark = '.' | ',';

/** How one column spells its values, as far as is known. */
export interface Convention {
  readonly decimal?: DecimalMark;
  readonly order?: DateOrder;
  /** A value like 1.234 has been seen, whose meaning hangs on `decimal`. */
  readonly reliedOn?: boolean;
}

/** What is known of a source's spelling apart from its values. */
export interface Habits {
  readonly options: ReadOptions;
  /** Absent for a format with numbers of its own, which always have a decimal point. */
  readonly delimiter?: string;
  readonly headers: readonly string[];
}

export interface Settled {
  /** One for each wanted column. */
  readonly conventions: readonly Convention[];
  /** What the evidence leaves open, as the error that asks the user. */
  readonly question?: PlumlineError;
}

export function givenDecimal({ decimal, thousands }: ReadOptions): DecimalMark | undefined {
  return decimal ?? (thousands === '.' ? ',' : thousands === ',' ? '.' : undefined);
}

export function provenDecimal(seen: number): DecimalMark | undefined {
  const marks = seen & (Seen.point | Seen.comma);
  return marks === Seen.point ? '.' : marks === Seen.comma ? ',' : undefined;
}

export function provenOrder(seen: number): DateOrder | undefined {
  const orders = seen & (Seen.dayFirst | Seen.monthFirst);
  return orders === Seen.dayFirst ? 'dmy' : orders === Seen.monthFirst ? 'mdy' : undefined;
}

/** All that the columns of numbers and dates show together. */
export const seenAnywhere = (evidence: readonly Evidence[]) =>
  evidence.reduce((all, { seen }) => (seen & Seen.text ? all : all | seen), 0);

const LONE = Seen.lonePoint | Seen.loneComma;
const MARKS = Seen.point | Seen.comma;
const ORDERS = Seen.dayFirst | Seen.monthFirst;

function decimalOf(own: number, all: number, whole: boolean, habits: Habits, complete: boolean) {
  const { delimiter, options } = habits;
  const given = givenDecimal(options);
  if (given) return given;
  if (delimiter === undefined) return provenDecimal(own & Seen.comma || own & MARKS || all & Seen.comma);
  if (own & MARKS) return provenDecimal(own) ?? (own & LONE ? undefined : '.');
  const elsewhere = provenDecimal(all);
  // Most who write decimal commas put spaces between thousands, and 55.755 beside their sums is a latitude.
  const mayBePoint = (own & LONE) !== Seen.loneComma && !whole && !(all & Seen.pointGroups);
  if (elsewhere === ',' && mayBePoint) return undefined;
  if (elsewhere || (own & LONE) !== Seen.lonePoint || whole) return elsewhere;
  // Where decimals have commas, semicolons separate the values; without them, 1.234 is what it seems.
  return delimiter.startsWith(',') || (complete && !delimiter.startsWith(';')) ? '.' : undefined;
}

/**
 * A column's own values speak first, then the other columns if they agree. `complete` says that no more
 * evidence can be had.
 */
export function settle(
  columns: readonly WantedColumn[],
  evidence: readonly Evidence[],
  habits: Habits,
  complete: boolean,
): Settled {
  const all = seenAnywhere(evidence);
  let question: PlumlineError | undefined;
  const conventions = columns.map(({ index, as }): Convention => {
    const { seen = 0, example } = evidence[index] ?? {};
    const place = { ...example, column: habits.headers[index] || as.name };
    const interest = interestIn(as.type.kind);
    if (interest === 'moments') {
      const order = habits.options.dateOrder ?? provenOrder(seen & ORDERS ? seen : all);
      if (!order && seen & (ORDERS | Seen.eitherOrder))
        question ??= ambiguousDate(place, (seen & ORDERS) !== 0);
      return { order };
    }
    if (interest !== 'numbers') return {};
    const decimal = decimalOf(seen, all, as.type.kind.includes('int'), habits, complete);
    const reliedOn = (seen & (habits.delimiter === undefined ? Seen.loneComma : LONE)) !== 0;
    if (!decimal && reliedOn) question ??= ambiguousNumber(place);
    return { decimal, reliedOn };
  });
  return { conventions, question };
}
