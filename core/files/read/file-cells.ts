import { BLOCK_BYTES, type Block } from '../../rows/block';
import type { StreamContext } from '../../rows/stream';
import type { Cells } from '../cells';
import { COPY_TEXT } from '../delimited/dialect';
import { Splitter } from '../delimited/splitter';
import { toUtf8 } from '../encoding/decode';
import { isDelimited } from '../file-name';
import type { FormatInput, FormatReader } from '../format';
import { FORMATS } from '../formats';
import type { FileFormat } from '../options';
import { foreignFile } from './problems';
import { contentOf, type SourceFile } from './source-file';

export function loadReader(format: FileFormat, file: string): Promise<FormatReader> {
  const load = isDelimited(format) ? undefined : FORMATS[format].reader;
  if (!load) throw foreignFile(file, 'binary');
  return load();
}

export function formatInput(file: SourceFile, encoding: string | undefined): FormatInput {
  const { name, path } = file;
  return { name, path, text: () => toUtf8(contentOf(file), { file: name, encoding }) };
}

export async function* textCells(
  text: AsyncIterable<Buffer>,
  splitter: Splitter,
  { signal }: StreamContext,
): AsyncGenerator<Cells> {
  for await (const chunk of text) {
    signal.throwIfAborted();
    splitter.push(chunk);
    for (let cells; splitter.pendingBytes >= BLOCK_BYTES / 2 && (cells = splitter.next());) yield cells;
  }
  splitter.finish();
  for (let cells; (cells = splitter.next());) yield cells;
}

/** The blocks of another format, with their rows on the lines that their places give. */
export async function* blockCells(
  blocks: AsyncIterable<Block>,
  file: string,
  { signal }: StreamContext,
): AsyncGenerator<Cells> {
  const splitter = new Splitter(COPY_TEXT, file);
  for await (const { data, place } of blocks) {
    signal.throwIfAborted();
    const { firstLine = splitter.line, jumps = [], sheet } = place ?? {};
    splitter.push(data);
    let [line, row, jump] = [firstLine, 0, 0];
    for (let cells; (cells = splitter.next());) {
      for (let i = 0; i < cells.to; i++, row++) {
        if (jumps[jump] === row) [line, jump] = [jumps[jump + 1] ?? 0, jump + 2];
        cells.lines[i] = line++;
      }
      yield { ...cells, sheet };
    }
  }
}
