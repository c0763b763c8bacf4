import { encodeRows } from '../../rows/copy-text';
import { quietContext } from '../../rows/stream';
import type { Cells } from '../cells';
import { COPY_TEXT } from '../delimited/dialect';
import { Splitter } from '../delimited/splitter';
import type { WantedColumn } from '../file';
import { settle } from '../values/conventions';
import type { Evidence } from '../values/evidence';
import { interestIn, Survey, type Interest } from '../values/survey';
import { declaredType, habitsOf, type FileSet, type Member } from './file-set';
import { Pass } from './pass';
import type { ByteRange } from './source-file';

export interface SurveyArgs {
  readonly set: FileSet;
  /** With these, the survey ends as soon as their conventions are known. Without, it is one of types. */
  readonly columns?: readonly WantedColumn[];
  /** No survey for conventions ends before it has passed this member's line. */
  readonly through?: { readonly member: number; readonly line: number };
  readonly range?: ByteRange;
}

export interface Surveyed {
  readonly evidence: readonly Evidence[];
  /** Of the last file or range. */
  readonly lines: number;
  /** The range ended inside a value. */
  readonly cutShort: boolean;
}

export function surveyOf(set: FileSet, columns?: readonly WantedColumn[]): Survey {
  const interests = set.members[0].table.headers.map((_, index): Interest => {
    if (columns) return 'nothing';
    return declaredType(set, index) ? 'nothing' : 'type';
  });
  for (const { index, as } of columns ?? [])
    if (interests[index] === 'nothing') interests[index] = interestIn(as.type.kind);
  return new Survey(interests, set.options);
}

export function addCells(survey: Survey, cells: Cells, { table, positions, file }: Member): void {
  survey.add(cells, table, positions, file.name);
}

/** What the first rows show, at no cost of reading. */
export function surveySample(set: FileSet, columns?: readonly WantedColumn[]): Evidence[] {
  const [first] = set.members;
  const survey = surveyOf(set, columns);
  const splitter = new Splitter(COPY_TEXT, first.file.name);
  const rows = first.sample.slice(0, Math.max(0, first.sample.length - (set.options.skipLastRows ?? 0)));
  splitter.push(encodeRows(rows.map(({ values }) => values)).data);
  for (let cells, done = 0; (cells = splitter.next()); done += cells.to) {
    for (const [row, { line, mark }] of rows.slice(done, done + cells.to).entries())
      [cells.lines[row], cells.marks[row]] = [line, mark];
    addCells(survey, cells, first);
  }
  return survey.evidence;
}

export async function surveyFiles(args: SurveyArgs, signal: AbortSignal): Promise<Surveyed> {
  const { set, columns, range, through = { member: 0, line: 0 } } = args;
  const survey = surveyOf(set, columns);
  const quiet = quietContext(signal);
  const result = (pass?: Pass) => ({
    evidence: survey.evidence,
    lines: (pass?.splitter?.line ?? 1) - 1,
    cutShort: pass?.splitter?.cutShort ?? false,
  });
  let pass: Pass | undefined;
  for (const [index, member] of set.members.entries()) {
    if (survey.done) break;
    pass = new Pass(member, set.options, quiet, { range });
    for await (const cells of pass) {
      addCells(survey, cells, member);
      if (survey.done) return result();
      const passed =
        index > through.member ||
        (index === through.member && (cells.lines[cells.to - 1] ?? 0) >= through.line);
      if (columns && passed && !settle(columns, survey.evidence, habitsOf(set), false).question)
        return result();
    }
  }
  return result(pass);
}
