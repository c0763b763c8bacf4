import type { Column } from '../../rows/column';
import type { Refusal } from '../sift';
import { ServerError } from './server-error';

/** Bad data, a broken constraint, a view's check, a trigger's objection, a row too big to store or index. */
const ROW_STATES = /^(22|23|44|P0001|54000)/;

export interface TableShape {
  readonly columns: readonly Column[];
  /** The columns of each constraint, by its name. */
  readonly constraints: ReadonlyMap<string, readonly string[]>;
}

/**
 * What an error says against a row, if a row is to blame. The context reads `COPY t, line 3, column c: "…"`
 * in English; only its punctuation is relied on, since a server may speak another language.
 */
export function refusalOf(
  error: unknown,
  numberedAs: string | undefined,
  shape: TableShape,
): Refusal | undefined {
  if (!(error instanceof ServerError)) return undefined;
  const { context, sqlState, reason } = error;
  const start = numberedAs === undefined ? -1 : context.indexOf(`${numberedAs}, `);
  const [place = ''] = start < 0 ? [] : context.slice(start + `${numberedAs}, `.length).split(': "');
  const line = /^\S+ (\d+)/.exec(place)?.[1];
  const names = shape.columns.map(({ name }) => name).sort((a, b) => b.length - a.length);
  const inPlace = names.find(
    (name) => place.endsWith(` ${name}`) && /, \S+$/.test(place.slice(0, -name.length - 1)),
  );

  // Some types, such as tsvector, report bad input as a syntax error.
  if (!ROW_STATES.test(sqlState) && !(sqlState === '42601' && inPlace !== undefined)) return undefined;
  // What a segment says of the column and the constraint reaches us only in the message.
  const constraint =
    error.constraint ?? [...shape.constraints.keys()].find((name) => reason.includes(`"${name}"`));
  const column =
    inPlace ??
    error.column ??
    shape.constraints.get(constraint ?? '')?.join(', ') ??
    (sqlState === '23502' ? names.find((name) => reason.includes(`"${name}"`)) : undefined);
  return { reason, column, row: line === undefined ? undefined : Number(line) - 1 };
}
