import type { StreamContext } from '../../rows/stream';
import type { Cells } from '../cells';
import { Splitter } from '../delimited/splitter';
import { toUtf8 } from '../encoding/decode';
import type { ReadOptions } from '../options';
import { belowHeader, markEmptyRows, markRepeatedHeaders, noticingTotal, withoutLastRows } from './data-rows';
import { blockCells, formatInput, loadReader, textCells } from './file-cells';
import type { Member } from './file-set';
import { checkUnchanged, storedBytes, unpacked, type ByteRange } from './source-file';

/** One pass over a file's rows of data. It fails if the file has changed since it was described. */
export class Pass {
  /** The stored bytes read so far, where the format is read in order. */
  bytes = 0;
  readonly splitter?: Splitter;

  constructor(
    private readonly member: Member,
    private readonly options: ReadOptions,
    private readonly context: StreamContext,
    /** Whole lines of delimited text, or the bytes of a pipe, in place of the whole file. */
    private readonly part: { readonly range?: ByteRange; readonly piped?: AsyncIterable<Buffer> } = {},
  ) {
    this.splitter = member.dialect && new Splitter(member.dialect, member.file.name);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Cells> {
    const { file } = this.member;
    await checkUnchanged(file);
    try {
      yield* this.dataRows(await this.allRows());
    } catch (error) {
      // A file that is rewritten under the reader looks malformed.
      await checkUnchanged(file);
      throw error;
    }
    await checkUnchanged(file);
  }

  private async allRows(): Promise<AsyncIterable<Cells>> {
    const { member, context, splitter } = this;
    const { file, encoding, inner } = member;
    if (splitter) {
      const content = unpacked(this.counted(), { ...file, partial: false });
      return textCells(
        toUtf8(content, {
          file: file.name,
          encoding,
          warn: context.warn,
          lent: true,
          detected: !this.options.encoding,
        }),
        splitter,
        context,
      );
    }
    const reader = await loadReader(member.format, file.name);
    return blockCells(reader.blocks(formatInput(file, encoding), inner ?? {}, context), file.name, context);
  }

  private async *counted(): AsyncGenerator<Buffer> {
    const { file } = this.member;
    for await (const chunk of this.part.piped ?? storedBytes(file, this.part.range, !file.gzip)) {
      this.bytes += chunk.length;
      yield chunk;
    }
  }

  private dataRows(rows: AsyncIterable<Cells>): AsyncIterable<Cells> {
    const { file, table, dialect, inner } = this.member;
    const { keepEmptyRows: keep = false, skipLastRows } = this.options;
    const { start = 0, end = file.size } = this.part.range ?? {};
    const { warn } = this.context;
    const grid = !dialect && !inner?.headers;
    const handMade = grid || (dialect !== undefined && !dialect.backslashes);
    if (start === 0) rows = belowHeader(rows, table.skipRows);
    if (handMade)
      rows = markEmptyRows(rows, {
        file: file.name,
        table,
        grid,
        keep: keep || table.rejects === true,
        warn,
      });
    if (table.repeatable) rows = markRepeatedHeaders(rows, table.repeatable, file.name, warn);
    if (skipLastRows && end === file.size) return withoutLastRows(rows, skipLastRows);
    return handMade && skipLastRows === undefined ? noticingTotal(rows, file.name, warn) : rows;
  }
}
