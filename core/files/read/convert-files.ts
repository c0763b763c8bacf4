import type { Notice } from '../../errors/notice';
import type { Block } from '../../rows/block';
import type { StreamContext } from '../../rows/stream';
import type { WantedColumn } from '../file';
import { settle, type Convention } from '../values/conventions';
import { converterFor } from '../values/converters';
import { mergedEvidence, type Evidence } from '../values/evidence';
import { ambiguousNumber } from '../values/problems';
import { RowConverter } from '../values/row-converter';
import { countData } from './data-rows';
import { habitsOf, ownType, type FileSet, type Member } from './file-set';
import { Pass } from './pass';
import { addCells, surveyFiles, surveyOf } from './survey-files';

/** What is known so far of how the files spell their values. */
export interface Knowledge {
  readonly evidence: readonly Evidence[];
  /** It was gathered from all of the rows, or from as many as it took to settle every question. */
  readonly complete: boolean;
}

export interface ConvertArgs {
  readonly set: FileSet;
  readonly columns: readonly WantedColumn[];
  readonly known: Knowledge;
}

export interface ConvertedBlock extends Block {
  /** The rows of data met so far, bad ones included. */
  readonly met: number;
  /** The stored bytes read so far, as far as that is known. */
  readonly bytes: number;
}

function rowConverter({ set, columns }: ConvertArgs, member: Member, conventions: readonly Convention[]) {
  const habits = habitsOf(set);
  const output = columns.map(({ index, as }, i) => ({
    position: member.positions[index] ?? index,
    header: habits.headers[index]?.trim() || as.name,
    target: as,
    converter: converterFor(as.type, ownType(member, index), conventions[i] ?? {}, habits),
  }));
  return new RowConverter(member.file.name, member.table, output);
}

function sayingOnce(context: StreamContext): (warning: Notice) => void {
  const said = new Set<string>();
  return (warning) => {
    const key = `${warning.code} ${warning.place?.column}`;
    if (!said.has(key)) context.warn(warning);
    said.add(key);
  };
}

/** A block for each batch of rows, also when none of them is good. `piped` has the bytes of a partial file. */
export async function* convertFiles(
  args: ConvertArgs,
  piped: AsyncIterable<Buffer>,
  outer: StreamContext,
): AsyncGenerator<ConvertedBlock> {
  const { set, columns } = args;
  const habits = habitsOf(set);
  let { evidence } = args.known;
  let { conventions } = settle(columns, evidence, habits, args.known.complete);
  let met = 0;
  let doneBytes = 0;
  const warn = sayingOnce(outer);
  const reject: StreamContext['reject'] = (row) => {
    met++;
    outer.reject(row);
  };

  for (const [index, member] of set.members.entries()) {
    const { partial, size } = member.file;
    const pass = new Pass(
      member,
      set.options,
      { signal: outer.signal, reject, warn },
      partial ? { piped } : {},
    );
    let converter = rowConverter(args, member, conventions);
    let rows = 0;
    for await (const cells of pass) {
      let result = converter.convert(cells);
      if ('unsettled' in result) {
        const survey = surveyOf(set, columns);
        addCells(survey, cells, member);
        evidence = mergedEvidence(evidence, survey.evidence);
        if (!partial && settle(columns, evidence, habits, false).question) {
          const through = { member: index, line: cells.lines[cells.to - 1] ?? 0 };
          evidence = mergedEvidence(
            evidence,
            (await surveyFiles({ set, columns, through }, outer.signal)).evidence,
          );
        }
        const settled = settle(columns, evidence, habits, true);
        if (settled.question) throw settled.question;
        // Rows already sent were read by the earlier conventions, which therefore stand.
        conventions = settled.conventions.map((found, i) => {
          const { decimal = found.decimal, order = found.order } = conventions[i] ?? {};
          return { ...found, decimal, order };
        });
        converter = rowConverter(args, member, conventions);
        result = converter.convert(cells);
        if ('unsettled' in result) throw ambiguousNumber(result.unsettled);
      }
      result.remarks.forEach(warn);
      for (const row of result.badRows) outer.reject(row);
      met += countData(cells);
      rows += cells.to;
      const bytes = pass.bytes || size * Math.min(1, rows / (member.estimatedRows ?? Infinity));
      yield { ...result.block, met, bytes: doneBytes + bytes };
    }
    doneBytes += size;
  }
  yield { data: Buffer.alloc(0), rows: 0, met, bytes: doneBytes };
}
