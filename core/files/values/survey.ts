import type { Place } from '../../errors/notice';
import type { ColumnKind } from '../../rows/column';
import { COMMA, POINT } from '../ascii';
import { isNull, Mark, type Cells } from '../cells';
import { Kernel } from '../kernel/kernel';
import type { ReadOptions } from '../options';
import type { Table } from '../read/find-table';
import { shown } from './bad-rows';
import { Seen, type Evidence } from './evidence';
import { MomentScan } from './moment-scan';
import { NumberScan } from './number-scan';
import { isPlainDate, isPlainTime, isPlainTimestamp } from './plain-values';
import { isNullWord, trimmedEnd, trimmedStart } from './trimmed';
import { isGivenWord, TruthWords } from './truth-words';

/** What to look for in a column: everything that decides its type, or only how numbers or dates are spelled. */
export type Interest = 'type' | 'numbers' | 'moments' | 'nothing';

export function interestIn(kind: ColumnKind): Interest {
  if (['smallint', 'integer', 'bigint', 'decimal', 'real', 'double'].includes(kind)) return 'numbers';
  return ['date', 'timestamp', 'timestamptz'].includes(kind) ? 'moments' : 'nothing';
}

const ORDERS = { dmy: Seen.dayFirst, mdy: Seen.monthFirst, either: Seen.eitherOrder };
const OPEN = Seen.lonePoint | Seen.loneComma | Seen.eitherOrder;
const PROVEN_ORDER = Seen.dayFirst | Seen.monthFirst;
const LARGEST_BIGINT = '9223372036854775807';

class ColumnSurvey {
  seen = 0;
  words = 0;
  example?: Place;
  word?: Place;

  constructor(readonly interest: Interest) {}
}

/** Gathers what the values of some columns have in common. */
export class Survey {
  private readonly columns: ColumnSurvey[];
  private readonly numbers: NumberScan;
  private readonly moments = new MomentScan();
  private readonly truth: TruthWords;

  constructor(interests: readonly Interest[], options: ReadOptions) {
    this.columns = interests.map((interest) => new ColumnSurvey(interest));
    this.numbers = new NumberScan(options.thousands);
    this.truth = new TruthWords(options);
  }

  /** No further value could change the result. */
  get done(): boolean {
    return this.columns.every(({ interest, seen }) => interest === 'nothing' || seen & Seen.text);
  }

  get evidence(): Evidence[] {
    return this.columns.map(({ seen, words, example, word }) => ({ seen, words, example, word }));
  }

  /** `positions` has, for each column, the cell of a row that holds it. */
  add(cells: Cells, table: Table, positions: readonly number[], file: string): void {
    const kernel = Kernel.get();
    const loops = !this.done && kernel?.take(cells) ? kernel.loops : undefined;
    this.columns.forEach((column, index) => {
      if (column.interest !== 'nothing' && !(column.seen & Seen.text))
        this.addColumn(column, cells, table, positions[index] ?? 0, file, loops);
    });
  }

  private addColumn(
    column: ColumnSurvey,
    cells: Cells,
    table: Table,
    position: number,
    file: string,
    loops: Kernel['loops'] | undefined,
  ): void {
    const { data, starts, firsts, marks, to } = cells;
    const { minCells, maxCells } = table;
    const { interest } = column;
    // Values like those that showed nothing new are passed over: by their shape, or as the same word again.
    let [shapes, oneWord, otherWord] = [0, -1, -1];
    for (let row = cells.from; row < to; row++) {
      if (loops && (row = loops.skipJudged(row, to, position, shapes, oneWord, otherWord)) === to) return;
      const first = firsts[row] ?? 0;
      const count = (firsts[row + 1] ?? 0) - first;
      if (
        count < minCells ||
        count > maxCells ||
        count <= position ||
        marks[row] === Mark.openQuote ||
        marks[row] === Mark.empty
      )
        continue;
      let start = starts[first + position] ?? 0;
      let end = (starts[first + position + 1] ?? 0) - 1;
      if (isNull(data, start, end)) continue;
      start = trimmedStart(data, start, end);
      end = trimmedEnd(data, start, end);
      if (start === end) continue;

      let seen;
      if (interest === 'type') seen = this.anyValue(column, data, start, end);
      else seen = interest === 'numbers' ? this.number(data, start, end) : this.moment(data, start, end);
      if ((seen & ~column.seen) === 0) {
        if (seen === Seen.truth) [oneWord, otherWord] = [first + position, oneWord];
        else if (loops && !column.words && !this.truth.given) shapes |= loops.shapeAt(first + position);
        continue;
      }
      [shapes, oneWord, otherWord] = [0, -1, -1];
      const place = {
        file,
        sheet: cells.sheet,
        line: cells.lines[row],
        value: shown(data.toString('utf8', start, end)),
      };
      const contradicts = seen & PROVEN_ORDER & ~column.seen && column.seen & PROVEN_ORDER;
      if ((seen & OPEN && !column.example) || contradicts) column.example = place;
      if (seen === Seen.text) column.word = place;
      column.seen |= seen;
      if (seen & Seen.text) return;
    }
  }

  private anyValue(column: ColumnSurvey, data: Buffer, start: number, end: number): number {
    const { truth } = this;
    let word = truth.given || column.words ? truth.find(data, start, end) : -1;
    if (word < 0 || (column.words === 0 && !isGivenWord(word))) {
      const number = column.seen & Seen.moment ? 0 : this.number(data, start, end);
      const seen = number || this.moment(data, start, end);
      if (seen) return seen & Seen.codeLike ? Seen.text | Seen.codeLike : seen;
      if (isPlainTime(data, start, end, 6)) return Seen.time;
      word = truth.find(data, start, end);
    }
    if (word >= 0) {
      column.words |= 1 << word;
      return Seen.truth;
    }
    if (isNullWord(data, start, end)) return 0;
    const text = end - start <= 9 ? data.toString('latin1', start, end) : '';
    return text === 'NaN' ? Seen.notANumber : /^-?infinity$/.test(text) ? Seen.infinity : Seen.text;
  }

  private number(data: Buffer, start: number, end: number): number {
    const { numbers } = this;
    if (!numbers.scan(data, start, end)) return 0;
    const { mark } = numbers;
    let seen = numbers.codeLike ? Seen.number | Seen.codeLike : Seen.number;
    if (numbers.lone) return seen | (mark === POINT ? Seen.lonePoint : Seen.loneComma);
    if (numbers.grouping === POINT) seen |= Seen.pointGroups;
    if (mark !== 0) seen |= mark === COMMA ? Seen.comma : Seen.point;
    if (numbers.markAt < numbers.exponentEnd) return seen | Seen.beyondBigint;
    if (numbers.end - numbers.start < LARGEST_BIGINT.length) return seen;
    const digits = data.toString('latin1', numbers.start, numbers.end).replace(/\D/g, '');
    return BigInt(digits) - BigInt(numbers.negative) > BigInt(LARGEST_BIGINT)
      ? seen | Seen.beyondBigint
      : seen;
  }

  private moment(data: Buffer, start: number, end: number): number {
    if (isPlainDate(data, start, end)) return Seen.moment;
    if (isPlainTimestamp(data, start, end, 6)) return Seen.moment | Seen.localTime;
    const { moments } = this;
    if (!moments.scan(data, start, end)) return 0;
    let seen = Seen.moment | (moments.order ? ORDERS[moments.order] : 0);
    if (moments.hasTime) seen |= moments.zone === undefined ? Seen.localTime : Seen.zonedTime;
    return moments.codeLike || moments.finerThanMicroseconds ? seen | Seen.codeLike : seen;
  }
}
