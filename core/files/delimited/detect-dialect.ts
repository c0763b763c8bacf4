import { codeOf } from '../../errors/plumline-error';
import { isBlank, Mark } from '../cells';
import { spelledDelimiter } from '../file-name';
import type { DelimitedFormat } from '../formats';
import type { ReadOptions } from '../options';
import { commonest, headerEvidence, SAMPLE_ROWS, sampleOf, shapeOf, type SampleRow } from '../read/sample';
import { checkDialect, COPY_TEXT, type Dialect } from './dialect';
import { ambiguousDelimiter } from './problems';
import { Splitter } from './splitter';

/** Rarer in ordinary text first, which settles a tie. */
const USUAL = ['\t', ';', '|', ','];
const UNUSUAL = ['\x01', '\x1f', '~|~', '|~|', '||', '¦', '^', '~'];
const DECLARED = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i;
const DECIMAL_COMMA = /^\s*[-+]?[\d. \u00a0]+(,\d+)?\s*$/;
const ENOUGH_ROWS = 10;

export interface Head {
  readonly file: string;
  readonly text: Buffer;
  /** The file ends here. */
  readonly whole: boolean;
}

export interface DetectedDialect {
  readonly dialect: Dialect;
  readonly rows: readonly SampleRow[];
  /** The bytes of the head that those rows take. */
  readonly bytes: number;
  /** The first line is Excel's `sep=`. */
  readonly declared: boolean;
}

interface Trial extends Omit<DetectedDialect, 'declared'> {
  /** The rows that have something in them, below those that are to be skipped. */
  readonly filled: readonly SampleRow[];
  readonly width: number;
  readonly score: number;
  /** A row is past the limit of columns, which says that this is not the dialect, unless no other fits. */
  readonly tooWide?: unknown;
}

function attempt(head: Head, dialect: Dialect, skipLines: number): Trial {
  const splitter = new Splitter(dialect, head.file);
  splitter.push(head.text);
  if (head.whole) splitter.finish();
  const rows: SampleRow[] = [];
  const wanted = SAMPLE_ROWS + skipLines;
  try {
    for (
      let cells;
      rows.length < wanted && (cells = splitter.next(Math.min(SAMPLE_ROWS, wanted - rows.length)));
    )
      rows.push(...sampleOf(cells));
  } catch (error) {
    if (codeOf(error) !== 'too-many-columns') throw error;
    return { dialect, rows: [], bytes: 0, filled: [], width: 1, score: -1, tooWide: error };
  }

  const filled = rows.filter(({ line, values }) => line > skipLines && !values.every(isBlank));
  const width = commonest(filled.map(({ values }) => values.length).filter((length) => length > 1)) ?? 1;
  const fitting = filled.filter(({ values }) => values.length === width);
  const cells = fitting.slice(0, ENOUGH_ROWS).flatMap(({ values }) => values);
  const typed = cells.filter((value) => shapeOf(value) !== 'text').length / (cells.length + 1);
  const good = fitting.reduce((sum, { mark }) => sum + (mark === Mark.none ? 1 : 0.2), 0);
  const score = good + typed / 2 + (fitting[0] === filled[0] ? 0.5 : 0);
  return { dialect, rows, bytes: head.text.length - splitter.pendingBytes, filled, width, score };
}

/** Of equal trials, the first. */
const best = (trials: readonly Trial[]) => trials.reduce((a, b) => (b.score > a.score ? b : a));

/** Whether the delimiter separates columns, as opposed to standing in the values of a single one. */
function separates({ dialect, rows, filled, width }: Trial): boolean | 'unsure' {
  const [first] = filled;
  if (!first || width === 1) return false;
  const table = filled.slice(filled.findIndex(({ values }) => values.length === width));
  const share = table.filter(({ values }) => values.length === width).length / table.length;
  if (!USUAL.includes(dialect.delimiter)) return share === 1 && table.length > 1 && table[0] === first;
  if (first.values.length > 1) return true;
  if (headerEvidence(table) === 'header') return share >= 0.5;
  if (share < 0.8 || table.some(({ mark }) => mark > Mark.empty)) return false;
  if (dialect.delimiter === ',' && table.every(({ values }) => DECIMAL_COMMA.test(values.join(','))))
    return false;
  if (rows.some((row) => row.line < (table[0]?.line ?? 0) && row.mark === Mark.empty)) return true;
  if (table.length < 2 || table.every(({ values }) => values[1]?.startsWith(' '))) return false;
  if (filled.length - table.length > table.length) return false;
  return dialect.delimiter === ',' || /[ #]/.test(first.values[0] ?? '') || 'unsure';
}

/** A database's dump has `\N` for NULL, and no backslash that is not an escape. */
function looksLikeDump(text: string): boolean {
  const lines = text.slice(0, text.lastIndexOf('\n') + 1) || text;
  const escapesOnly = !lines.replace(/\\[\\Nbfnrtv.']/g, '').includes('\\');
  return /\t\\N(\t|\r?$)|^\\N\t/m.test(lines) && escapesOnly && !/(^|\t)".*"(\t|\r?$)/m.test(lines);
}

function variantsOf(text: string, delimiter: string, backslashes: boolean, options: ReadOptions): Dialect[] {
  const bareCrs = options.lineEnd
    ? [options.lineEnd === 'cr']
    : /\r(?![\r\n])/.test(text)
      ? [false, true]
      : [false];
  const usable = bareCrs.length > 1 && !text.includes('\n') ? [true] : bareCrs;
  const { nullText = backslashes ? COPY_TEXT.nullText : '' } = options;
  if (backslashes) return usable.map((bareCr) => ({ ...COPY_TEXT, delimiter, nullText, bareCr }));
  const firstLine = text.slice(0, text.search(/[\r\n]|$/)).split(delimiter);
  const singleQuoted = firstLine.length > 1 && firstLine.every((name) => /^'.*'$/.test(name));
  const { quote = singleQuoted ? "'" : '"' } = options;
  const escapes = options.escape
    ? [options.escape]
    : text.includes(`\\${quote}`) && quote
      ? [quote, '\\']
      : [quote];
  return usable.flatMap((bareCr) =>
    escapes.map((escape) => ({ delimiter, quote, escape, bareCr, backslashes, nullText })),
  );
}

/** Nothing when the head holds too few rows to tell, unless `lastTry`. */
export function detectDialect(
  head: Head,
  format: DelimitedFormat,
  options: ReadOptions,
  lastTry: boolean,
): DetectedDialect | undefined {
  const text = head.text.toString();
  const declared = DECLARED.exec(text)?.[1];
  const given = options.delimiter === undefined ? declared : spelledDelimiter(options.delimiter);
  const mayBeDump = !options.format && options.quote === undefined && (given ?? '\t') === '\t';
  const backslashes = format === 'text' || (mayBeDump && looksLikeDump(text));
  const skipLines = options.skipLines ?? (declared ? 1 : 0);
  const tryDelimiter = (delimiter: string) =>
    best(
      variantsOf(text, delimiter, backslashes, options).map((dialect) => attempt(head, dialect, skipLines)),
    );
  const result = (trial: Trial, others: readonly Trial[] = []) => {
    if (trial.tooWide) throw trial.tooWide;
    checkDialect(trial.dialect, 'source');
    const starved = [trial, ...others].some(({ filled }) => filled.length < ENOUGH_ROWS);
    return starved && !lastTry ? undefined : { ...trial, declared: declared !== undefined };
  };

  if (given !== undefined || backslashes) {
    for (const dialect of variantsOf(text, given ?? '\t', backslashes, options))
      checkDialect(dialect, 'source');
    return result(tryDelimiter(given ?? '\t'));
  }
  const trials = [...UNUSUAL, ...USUAL].filter((delimiter) => text.includes(delimiter)).map(tryDelimiter);
  const credible = trials.filter((trial) => separates(trial) === true);
  if (credible.length > 0) {
    const chosen = best(credible);
    const { delimiter } = chosen.dialect;
    const spaced = delimiter !== '\t' && text.includes(`${delimiter} `) && tryDelimiter(`${delimiter} `);
    const padded = spaced && spaced.width > 1 && spaced.score >= chosen.score && isPadded(chosen);
    return result(padded ? spaced : chosen, trials);
  }
  const tooWide = trials.find((trial) => trial.tooWide);
  if (tooWide) return result(tooWide);
  const unsure = trials.find((trial) => separates(trial) === 'unsure');
  if (unsure && result(unsure, trials)) throw ambiguousDelimiter(head.file, unsure.dialect.delimiter);
  const absent = (delimiter: string) =>
    trials.every(({ dialect, width }) => dialect.delimiter !== delimiter || width === 1);
  return result(tryDelimiter([format === 'tsv' ? '\t' : ',', ...USUAL].find(absent) ?? '\x1f'), trials);
}

/** A space follows every delimiter. */
function isPadded({ filled, width }: Trial): boolean {
  const fitting = filled.filter(({ values }) => values.length === width);
  return fitting.every(({ values }) => values.slice(1).every((value) => value?.startsWith(' ')));
}
