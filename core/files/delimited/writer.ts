import type { Block } from '../../rows/block';
import type { Column, ColumnKind } from '../../rows/column';
import { decodeRows, encodeRows } from '../../rows/copy-text';
import { encoderFor } from '../encoding/encode';
import { isUnicode, UTF8 } from '../encoding/names';
import type { StreamWriter, WriteJob } from '../format';
import type { DelimitedFormat } from '../formats';
import type { WriteOptions } from '../options';
import { unencodable, unknownLocale } from '../write/problems';
import { checkDialect, LINE_ENDS } from './dialect';
import { Joiner, type JoinStyle } from './joiner';

const FRACTIONAL: readonly ColumnKind[] = ['decimal', 'real', 'double'];
/** The kinds whose leading minus is a sign. */
const SIGNED: readonly ColumnKind[] = [...FRACTIONAL, 'smallint', 'integer', 'bigint'];

function decimalMarkOf(locale: string | undefined): string {
  try {
    return new Intl.NumberFormat(locale?.replace('_', '-')).format(0.5).includes(',') ? ',' : '.';
  } catch {
    throw unknownLocale(locale ?? '');
  }
}

function styleOf(format: DelimitedFormat, options: WriteOptions, columns: readonly Column[]): JoinStyle {
  const backslashes = format === 'text';
  const excel = options.forExcel === true && !backslashes;
  const comma = (options.decimal ?? (excel ? decimalMarkOf(options.locale) : '.')) === ',';
  return {
    delimiter: options.delimiter ?? (format !== 'csv' ? '\t' : comma ? ';' : ','),
    lineEnd: LINE_ENDS[options.lineEnd ?? (excel ? 'crlf' : 'lf')],
    nullText: options.nullText ?? (backslashes ? '\\N' : ''),
    backslashes,
    guarded: columns.map(({ type }) => excel && !SIGNED.includes(type.kind)),
    decimalComma: columns.map(({ type }) => comma && FRACTIONAL.includes(type.kind)),
  };
}

/** `text` is `block` as delimited text, and `firstRow` the number of its first row; the header is row 0. */
type Encode = (text: Buffer, block: Block, firstRow: number) => Buffer;

async function blockEncoder(encoding: string, { name, columns }: WriteJob): Promise<Encode> {
  const encode = await encoderFor(encoding);
  return (utf8, block, firstRow) => {
    const encoded = encode(utf8);
    if (typeof encoded !== 'string') return encoded;
    const rows = decodeRows(block.data).map((row) => row.findIndex((value) => value?.includes(encoded)));
    const row = Math.max(
      0,
      rows.findIndex((column) => column >= 0),
    );
    throw unencodable(name, encoding, firstRow + row, columns[rows[row] ?? 0]?.name ?? '', encoded);
  };
}

export function delimitedWriter(format: DelimitedFormat): StreamWriter {
  return {
    kind: 'stream',

    check({ options, columns }) {
      const style = styleOf(format, options, columns);
      checkDialect({ ...style, quote: style.backslashes ? '' : '"', escape: '' }, 'target');
      return [];
    },

    async write(blocks, out, job) {
      const { options, columns, appending } = job;
      const { encoding = UTF8, forExcel = false, header = format !== 'text' } = options;
      const style = styleOf(format, options, columns);
      const encode = await blockEncoder(encoding, job);
      const names = encodeRows([columns.map(({ name }) => name)]);
      if (!appending && isUnicode(encoding) && (forExcel || encoding !== UTF8))
        await out(encode(Buffer.from('\uFEFF'), names, 0));
      if (!appending && header) {
        const guarded = columns.map(() => forExcel);
        await out(encode(new Joiner({ ...style, guarded, decimalComma: [] }).join(names.data), names, 0));
      }
      const joiner = new Joiner(style);
      for await (const block of blocks) {
        const firstRow = joiner.rows + 1;
        await out(encode(joiner.join(block.data), block, firstRow));
      }
      return joiner.rows;
    },
  };
}
