import type { Notice } from '../../errors/notice';
import { PlumlineError } from '../../errors/plumline-error';
import type { Row } from '../../rows/column';
import { encodeRows } from '../../rows/copy-text';
import { quietContext } from '../../rows/stream';
import { Mark } from '../cells';
import { detectDialect, type DetectedDialect } from '../delimited/detect-dialect';
import type { Dialect } from '../delimited/dialect';
import { backslashesAssumed } from '../delimited/problems';
import { toUtf8 } from '../encoding/decode';
import { detectEncoding } from '../encoding/detect';
import { UTF8 } from '../encoding/names';
import { isDelimited } from '../file-name';
import type { Layout } from '../format';
import type { DelimitedFormat } from '../formats';
import { MAX_ROW_BYTES } from '../limits';
import type { FileFormat, ReadOptions } from '../options';
import { badValue } from '../values/bad-rows';
import { remark } from '../values/problems';
import { blockCells, formatInput, loadReader } from './file-cells';
import { findTable, renamed, type FoundTable, type Table } from './find-table';
import { SAMPLE_ROWS, sampleOf, type SampleRow } from './sample';
import { contentOf, type SourceFile } from './source-file';

/** All that is needed to read one file. Plain data: it crosses threads and is cached. */
export interface FileLayout {
  readonly file: SourceFile;
  readonly format: FileFormat;
  /** Absent while the text has been ASCII, and for formats that are not text. */
  readonly encoding?: string;
  /** For delimited text. */
  readonly dialect?: Dialect;
  /** For the other formats. */
  readonly inner?: Layout;
  readonly table: Table;
  readonly detected: ReadOptions;
  readonly sample: readonly SampleRow[];
  readonly estimatedRows?: number;
  readonly warnings: readonly Notice[];
}

const FIRST_HEAD = 64 << 10;
/** A longer head is taken only to get past a first row that is longer still. */
const LONG_HEAD = 4 << 20;
const SHOWN_LENGTH = 10_000;

async function headDialect(
  file: SourceFile,
  format: DelimitedFormat,
  encoding: string,
  options: ReadOptions,
) {
  const text = toUtf8(contentOf(file), { file: file.name, encoding });
  const chunks: Buffer[] = [];
  let bytes = 0;
  let ended = false;
  try {
    for (let size = FIRST_HEAD; ; size = Math.min(size * 4, MAX_ROW_BYTES + 1)) {
      while (!ended && bytes <= size) {
        const next = await text.next();
        if (next.done) ended = true;
        else bytes += chunks[chunks.push(next.value) - 1]?.length ?? 0;
      }
      const head = {
        file: file.name,
        text: Buffer.concat(chunks, Math.min(size, bytes)),
        whole: ended && !file.partial,
      };
      const found = detectDialect(head, format, options, ended || size >= LONG_HEAD);
      if (found && (found.rows.length > 0 || ended || size > MAX_ROW_BYTES)) return { found, head };
    }
  } finally {
    await text.return(undefined);
  }
}

function dataSample(rows: readonly SampleRow[], { skipRows, repeatable }: Table): SampleRow[] {
  const cut = (values: Row) => values.map((value) => value && value.slice(0, SHOWN_LENGTH));
  const isHeader = (values: Row) => encodeRows([values]).data.toString() === repeatable;
  const data = rows.slice(skipRows).filter(({ mark, values }) => mark !== Mark.empty && !isHeader(values));
  return data.map((row) => ({ ...row, values: cut(row.values) }));
}

const tableOptions = ({ table, skipLines }: FoundTable): ReadOptions => ({ header: table.named, skipLines });

function dialectOptions({ dialect }: DetectedDialect, text: Buffer): ReadOptions {
  const { delimiter, quote, escape, bareCr, nullText } = dialect;
  const lineEnd = bareCr ? 'cr' : text[text.indexOf('\n') - 1] === 0x0d ? 'crlf' : 'lf';
  return { delimiter, quote, ...(escape && { escape }), lineEnd, nullText };
}

/** A name is stored too. Throws if its bytes could not be decoded, and warns if the file had it damaged. */
function damagedNames({ table, skipLines }: FoundTable, file: string, text: Buffer): Notice[] {
  const value = table.headers.find((name) => name.includes('\uFFFD'));
  if (value === undefined) return [];
  const place = { file, line: skipLines + 1, value };
  if (text.includes('\uFFFD')) return [remark('replacement-characters', place)];
  throw new PlumlineError(badValue('invalid-bytes', place, { kind: 'text' }, false));
}

type Described = Omit<FileLayout, 'file' | 'encoding'>;

async function describeDelimited(
  file: SourceFile,
  named: DelimitedFormat,
  encoding: string,
  options: ReadOptions,
): Promise<Described> {
  const { found, head } = await headDialect(file, named, encoding, options);
  const { dialect, rows, bytes, declared } = found;
  const format = dialect.backslashes ? 'text' : dialect.delimiter === '\t' ? 'tsv' : 'csv';
  const skipLines = options.skipLines ?? Number(declared);
  const kind = dialect.backslashes ? 'dump' : 'delimited';
  // A dump that is not named as one comes from a tool that writes a header as often as not.
  const placed = findTable(rows, {
    file: file.name,
    kind: named === 'text' ? kind : 'delimited',
    options,
    skipLines,
  });
  const sample = dataSample(rows, placed.table);
  const complete = head.whole && bytes >= head.text.length;
  const textBytes = head.whole
    ? head.text.length
    : file.gzip || file.partial
      ? undefined
      : file.size / (encoding.startsWith('utf-16') ? 2 : 1);
  return {
    format,
    dialect,
    table: placed.table,
    detected: { encoding, ...dialectOptions(found, head.text), ...tableOptions(placed) },
    sample,
    estimatedRows: complete ? sample.length : textBytes && Math.round((textBytes / bytes) * rows.length),
    warnings: [
      ...(dialect.backslashes && named !== 'text' ? [backslashesAssumed(file.name)] : []),
      ...placed.warnings,
      ...(options.columnNames ? [] : damagedNames(placed, file.name, head.text)),
    ],
  };
}

async function describeOther(
  file: SourceFile,
  format: FileFormat,
  encoding: string | undefined,
  options: ReadOptions,
  signal: AbortSignal,
): Promise<Described> {
  const reader = await loadReader(format, file.name);
  const input = formatInput(file, encoding);
  const inner = await reader.describe(input, options, signal);
  const quiet = quietContext(signal);
  const wanted = SAMPLE_ROWS + (options.skipLines ?? 0);
  const rows: SampleRow[] = [];
  for await (const cells of blockCells(reader.blocks(input, inner, quiet), file.name, quiet)) {
    rows.push(...sampleOf(cells, wanted - rows.length));
    if (rows.length >= wanted) break;
  }
  const { headers, estimatedRows, warnings = [] } = inner;
  const placed = headers
    ? undefined
    : findTable(rows, { file: file.name, kind: 'grid', options, skipLines: options.skipLines ?? 0 });
  const cells = headers?.length ?? 0;
  const table = placed?.table ?? {
    headers: headers ?? [],
    named: true,
    skipRows: 0,
    offset: 0,
    minCells: 0,
    maxCells: cells,
  };
  return {
    format,
    inner,
    table,
    detected: { ...(encoding && { encoding }), ...inner.options, ...(placed && tableOptions(placed)) },
    sample: dataSample(rows, table),
    estimatedRows: estimatedRows && Math.max(0, estimatedRows - table.skipRows),
    warnings: [...warnings, ...(placed?.warnings ?? [])],
  };
}

export async function describeFile(
  file: SourceFile,
  format: FileFormat,
  options: ReadOptions,
  signal: AbortSignal,
): Promise<FileLayout> {
  const detects = format !== 'xlsx' && format !== 'parquet' && options.encoding === undefined;
  const { encoding = options.encoding, warning } =
    (detects && (await detectEncoding(contentOf(file, true), file.name, !file.partial))) || {};
  signal.throwIfAborted();
  const described = isDelimited(format)
    ? await describeDelimited(file, format, encoding ?? UTF8, options)
    : await describeOther(file, format, encoding, options, signal);
  const warnings = [...(warning ? [warning] : []), ...described.warnings];
  return { ...described, file, encoding, table: renamed(described.table, file.name, options), warnings };
}
