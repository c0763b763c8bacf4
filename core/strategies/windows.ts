import { splitName } from '../databases/table-name';
import type { Notice } from '../errors/notice';
import { checkStrategy, storesMark } from './check-strategy';
import { advance, parseDistance, suggestStep, type Distance } from './distance';
import { formatMark, parseMark } from './mark-value';
import * as problems from './problems';
import type { Mark, MarkType, Strategy, Window, WindowPlan } from './strategy';

const MAX_BATCHES = 10_000;

export interface WindowInput {
  readonly strategy: Strategy;
  readonly type: MarkType;
  readonly entity: string;
  readonly stored?: Mark;
  /** The data's own, as PostgreSQL prints them; absent when no row has a value. */
  readonly min?: string;
  readonly max?: string;
  readonly nulls: number;
}

interface Bound {
  readonly at: bigint;
  readonly included: boolean;
}

export function planWindows(input: WindowInput): WindowPlan {
  const { strategy, type, nulls } = input;
  checkStrategy(strategy);
  const { kind, hwm: expression = '' } = strategy;
  const stored = storesMark(kind) ? input.stored : undefined;
  const mark = stored && positionOfMark(stored, input);
  const { start, stop, step, offset } = readOptions(strategy, type);

  const warnings: Notice[] = [];
  const plan = (windows: Window[]) => ({ kind, expression, type, windows, warnings });
  if (nulls > 0) warnings.push(problems.nullsSkipped(expression, nulls));
  if (stored && isBound(stored) && stored.expression !== expression)
    warnings.push(problems.expressionChanged(stored, expression));
  if (input.min === undefined || input.max === undefined) return plan([]);

  const inData = (value: string) => parseMark(value, type) ?? fail(problems.notFinite(expression, value));
  const max = stop === undefined ? inData(input.max) : parseMark(input.max, type);
  const end = stop !== undefined && (max === undefined || stop < max) ? stop : inData(input.max);
  if (stored && mark !== undefined && max !== undefined && mark > max) {
    warnings.push(problems.markBeyondData(stored, input.max));
  }

  let from: Bound | undefined;
  if (mark !== undefined) from = { at: offset ? advance(mark, offset, -1, type) : mark, included: false };
  else if (start !== undefined) from = { at: start, included: true };
  else if (step) from = { at: inData(input.min), included: true };
  if (from && (from.included ? from.at > end : from.at >= end)) return plan([]);

  const ends = from && step ? batchEnds(from.at, end, step, type) : [end];
  return plan(
    ends.map((to, index) => {
      const previous = ends[index - 1];
      const lower = previous === undefined ? from : { at: previous, included: false };
      const movesMark = storesMark(kind) && (mark === undefined || to > mark);
      return {
        ...(lower && { from: { value: formatMark(lower.at, type), included: lower.included } }),
        to: formatMark(to, type),
        ...(movesMark && { markAfter: formatMark(to, type) }),
      };
    }),
  );
}

function positionOfMark(stored: Mark, { type, entity }: WindowInput): bigint {
  if (isBound(stored)) {
    if (!isSameEntity(stored.entity, entity)) throw problems.markOfOtherTable(stored, entity);
    if (stored.type !== type) throw problems.markOfOtherType(stored, type);
  }
  return parseMark(stored.value, type) ?? fail(problems.markOfOtherType(stored, type));
}

/** A mark that a person set before any run belongs to no table yet, and its type is a guess. */
function isBound({ entity }: Mark): boolean {
  return entity !== '';
}

/** An imported mark names its table as someone typed it into SQL, where an unquoted name ignores case. */
function isSameEntity(stored: string, wanted: string): boolean {
  if (stored === wanted) return true;
  const [ours, theirs] = [splitName(stored), splitName(wanted)];
  const typedPlainly = ours.every(({ text, quoted }) => quoted || /^[\p{L}\d_$#]+$/u.test(text));
  return (
    typedPlainly &&
    ours.length > 0 &&
    ours.every(({ text, quoted }, index) => {
      const other = theirs.at(index - ours.length)?.text;
      return text === (quoted ? other : other?.toLowerCase());
    })
  );
}

function readOptions(strategy: Strategy, type: MarkType) {
  const [start, stop] = (['start', 'stop'] as const).map((option) => {
    const typed = strategy[option];
    if (typed === undefined) return undefined;
    return parseMark(typed, type) ?? fail(problems.badBound(option, typed, type));
  });
  const [step, offset] = (['step', 'offset'] as const).map((option) => {
    const typed = strategy[option];
    if (typed === undefined) return undefined;
    return parseDistance(typed, type) ?? fail(problems.badDistance(option, typed, type));
  });
  if (start !== undefined && stop !== undefined && start > stop) {
    throw problems.startAfterStop(formatMark(start, type), formatMark(stop, type));
  }
  return { start, stop, step, offset };
}

function batchEnds(origin: bigint, end: bigint, step: Distance, type: MarkType): bigint[] {
  const ends: bigint[] = [];
  for (let batch = 1; batch <= MAX_BATCHES; batch++) {
    const next = advance(origin, step, batch, type);
    if (next >= end) return [...ends, end];
    ends.push(next);
  }
  const range = [formatMark(origin, type), formatMark(end, type)] as const;
  throw problems.tooManyBatches(range, MAX_BATCHES, suggestStep(end - origin, type));
}

function fail(error: Error): never {
  throw error;
}
