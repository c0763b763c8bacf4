import type { Block } from '../../rows/block';
import type { Column } from '../../rows/column';
import { positionalName } from '../../rows/column-names';
import type { Source, StreamContext } from '../../rows/stream';
import type { FileDescription, FileReader, WantedColumn } from '../file';
import { givenDecimal, provenDecimal, provenOrder, seenAnywhere, settle } from '../values/conventions';
import { mergedEvidence, Seen, typeFrom, type Evidence } from '../values/evidence';
import { textAmongValues } from '../values/problems';
import { interestIn } from '../values/survey';
import type { Knowledge } from './convert-files';
import { declaredType, habitsOf, type FileSet } from './file-set';
import type { PipedInput } from './piped-input';
import { isSmall, resultsOf, runJob } from './read-task';
import { Recent } from './recent';
import { checkUnchanged } from './source-file';
import { surveySample } from './survey-files';
import { surveyTypes } from './survey-types';

const SHOWN_ROWS = 100;
const surveys = new Recent<readonly Evidence[]>();

/** Reads files that have been described. */
export class SetReader implements FileReader {
  /** From every row, once the types have been inferred. */
  private inferred?: readonly Evidence[];
  /** From the most rows that have been looked at. */
  private latest?: readonly Evidence[];

  constructor(
    private set: FileSet,
    private readonly pipe: PipedInput | undefined,
    readonly close: () => Promise<void>,
  ) {}

  get description(): FileDescription {
    const { members, options } = this.set;
    const [{ format, table, detected, sample, inner, file, dialect }] = members;
    const seen = seenAnywhere((this.latest ??= surveySample(this.set)));
    const [decimal, dateOrder] = [dialect && provenDecimal(seen), provenOrder(seen)];
    const sum = (counts: (number | undefined)[]) =>
      counts.includes(undefined) ? undefined : counts.reduce<number>((all, count) => all + (count ?? 0), 0);
    const warnings = members.flatMap((member) => member.warnings);
    const mixed = (this.inferred ?? []).flatMap(({ seen: own, word }, i) =>
      word && own & (Seen.number | Seen.moment)
        ? [textAmongValues({ ...word, column: table.headers[i] })]
        : [],
    );
    return {
      format,
      files: members.map((member) => member.file.name),
      bytes: file.partial ? undefined : sum(members.map((member) => member.file.size)),
      estimatedRows: sum(members.map((member) => member.estimatedRows)),
      options: {
        format,
        ...detected,
        ...(decimal && { decimal }),
        ...(dateOrder && { dateOrder }),
        ...options,
      },
      sheets: inner?.sheets,
      named: table.named,
      headers: table.headers,
      sample: sample
        .slice(0, SHOWN_ROWS)
        .map(({ values }) => table.headers.map((_, i) => values[table.offset + i] ?? null)),
      warnings: warnings
        .filter(
          ({ code, place }, i) =>
            place?.file === file.name || warnings.findIndex((other) => other.code === code) === i,
        )
        .concat(mixed),
    };
  }

  async inferColumns(signal: AbortSignal): Promise<Column[]> {
    await this.keepWhole(signal);
    const { set } = this;
    const { headers, delimiter } = habitsOf(set);
    const declared = headers.map((_, index) => declaredType(set, index));
    if (declared.includes(undefined))
      this.latest = this.inferred = await surveys.get(this.identity(), () => surveyTypes(set, signal));
    const options = { ...set.options, decimal: givenDecimal(set.options) };
    return headers.map((header, index) => ({
      name: header || positionalName(index),
      type:
        declared[index] ??
        typeFrom(this.inferred?.[index] ?? { seen: 0, words: 0 }, options, delimiter === undefined),
      nullable: true,
    }));
  }

  async checkColumns(columns: readonly WantedColumn[], signal: AbortSignal): Promise<void> {
    await this.knowledgeOf(columns, signal);
  }

  read(columns: readonly WantedColumn[], context: StreamContext): Source {
    let met = 0;
    let fraction: number | undefined;
    const blocks = async function* (this: SetReader): AsyncGenerator<Block> {
      const known = await this.knowledgeOf(columns, context.signal);
      const { set, pipe } = this;
      const [{ file }] = set.members;
      const size = set.members.reduce((sum, member) => sum + member.file.size, 0);
      const piped = file.partial ? pipe?.drain(file, context.signal) : undefined;
      for await (const item of runJob(
        'convert',
        { set, columns, known },
        !piped && isSmall(set.members),
        context,
        piped,
      )) {
        met = item.met;
        fraction = piped ? undefined : item.bytes / size;
        if (item.rows > 0) yield { data: item.data, rows: item.rows, place: item.place };
      }
      // The thread runs a few blocks ahead, and so may have finished before the file was touched.
      for (const member of set.members) await checkUnchanged(member.file);
    };
    return { blocks: blocks.call(this), rowCount: () => met, fraction: () => fraction };
  }

  private identity() {
    return [this.set.members.map(({ file }) => file), this.set.options];
  }

  private async keepWhole(signal: AbortSignal): Promise<void> {
    const [first] = this.set.members;
    if (this.pipe && first.file.partial)
      this.set = { ...this.set, members: [{ ...first, file: await this.pipe.whole(signal) }] };
  }

  /** Throws what even the whole of the files leaves open. */
  private async knowledgeOf(columns: readonly WantedColumn[], signal: AbortSignal): Promise<Knowledge> {
    const { inferred } = this;
    const habits = habitsOf(this.set);
    const surveyed = ({ index, as }: WantedColumn) =>
      interestIn(as.type.kind) === 'nothing' ||
      (((inferred?.[index]?.seen ?? Seen.text) & Seen.text) === 0 && !declaredType(this.set, index));
    let known: Knowledge =
      inferred && columns.every(surveyed)
        ? { evidence: inferred, complete: true }
        : { evidence: surveySample(this.set, columns), complete: false };

    if (!known.complete && settle(columns, known.evidence, habits, false).question) {
      await this.keepWhole(signal);
      const { set } = this;
      const through = { member: 0, line: set.members[0].sample.at(-1)?.line ?? 0 };
      const evidence = await surveys.get([this.identity(), columns], async () => {
        const [result] = await resultsOf('survey', { set, columns, through }, isSmall(set.members), signal);
        return result?.evidence ?? [];
      });
      known = { evidence, complete: true };
      this.latest = mergedEvidence(this.latest ?? evidence, evidence);
    }
    const { question } = settle(columns, known.evidence, habits, known.complete);
    if (question) throw question;
    return known;
  }
}
