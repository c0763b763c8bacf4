import { LF, CR } from '../ascii';
import { LINE_ENDS } from '../delimited/dialect';
import { toUtf8 } from '../encoding/decode';
import { loadIconv, UTF8 } from '../encoding/names';
import type { FileWritePlan, FileWriteRequest } from '../file';
import { isDelimited, isGzipName } from '../file-name';
import type { FileFormat, WriteOptions } from '../options';
import { describeFile } from '../read/describe';
import { contentOf, sourceFile, storedBytes, type SourceFile } from '../read/source-file';
import { fileSet } from '../read/file-set';
import { surveySample } from '../read/survey-files';
import { provenDecimal, seenAnywhere } from '../values/conventions';
import { appendMismatch } from './problems';

/** Nothing for a file with no text in it. */
async function lastByte(file: SourceFile, encoding: string): Promise<number | undefined> {
  const tail = file.gzip
    ? contentOf(file)
    : storedBytes(file, { start: Math.max(0, file.size - 4), end: file.size });
  let last: number | undefined;
  for await (const chunk of toUtf8(tail, { file: file.name, encoding })) last = chunk.at(-1) ?? last;
  return last;
}

/** The options that make new rows look like the file's own. Throws if they are other columns. */
async function matching(
  file: SourceFile,
  format: FileFormat,
  request: FileWriteRequest,
): Promise<WriteOptions> {
  const { options, columns } = request;
  const { header = format !== 'text', delimiter, encoding } = options;
  const given = {
    format,
    header,
    delimiter,
    ...(encoding !== 'utf-16' && { encoding }),
    ...(!header && { skipLines: 0 }),
  };
  const layout = await describeFile(file, format, given, new AbortController().signal);
  const { table, detected } = layout;
  const names = columns.map(({ name }) => name);
  const key = (name: string) => name.trim().replace(/^'/, '').toLowerCase();
  const same =
    table.headers.length === names.length &&
    table.offset === 0 &&
    (!header || table.headers.every((name, i) => key(name) === key(names[i] ?? '')));
  if (!same) throw appendMismatch(file.name, `(${table.headers.join(', ')})`, `(${names.join(', ')})`);
  if (format !== 'text' && (detected.quote !== '"' || detected.escape !== '"'))
    throw appendMismatch(file.name, `${detected.escape}${detected.quote}`, '""');
  const decimal = provenDecimal(seenAnywhere(surveySample(fileSet(layout, [], {}))));
  return {
    ...options,
    decimal: options.decimal ?? decimal,
    encoding: detected.encoding,
    delimiter: detected.delimiter,
    lineEnd: detected.lineEnd,
  };
}

/** How to go on from the rows that a file already has. */
export async function planAppend(
  request: FileWriteRequest,
  format: FileFormat,
): Promise<Pick<FileWritePlan, 'options' | 'continues'>> {
  const file = await sourceFile(request.path);
  if (file.gzip !== isGzipName(file.name))
    throw appendMismatch(file.name, file.gzip ? 'gzip' : format, file.gzip ? format : 'gzip');
  const options = isDelimited(format) ? await matching(file, format, request) : request.options;
  const { encoding = UTF8, lineEnd = 'lf' } = options;
  const last = await lastByte(file, encoding);
  if (last === undefined || last === LF || last === CR) return { options, continues: {} };
  const bytes = (await loadIconv()).encode(LINE_ENDS[lineEnd], encoding, { addBOM: false });
  return { options, continues: { missingLineEnd: bytes.toString('hex') } };
}
