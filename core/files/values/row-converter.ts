import { isUtf8 } from 'node:buffer';
import type { Notice, Place } from '../../errors/notice';
import type { Block } from '../../rows/block';
import type { Column } from '../../rows/column';
import { decodeField } from '../../rows/copy-text';
import type { BadRow } from '../../rows/stream';
import { LF, TAB } from '../ascii';
import { isBlank, isNull, Mark, valuesOf, type Cells } from '../cells';
import { Kernel } from '../kernel/kernel';
import { QuickConvert } from '../kernel/quick-convert';
import { MAX_COLUMNS } from '../limits';
import type { Table } from '../read/find-table';
import { badValue, looksLikeTotal, missingValue, openQuote, wrongWidth } from './bad-rows';
import { BlockBuilder } from './block-builder';
import { LengthChecker } from './converters';
import { remark, type Remark } from './problems';
import { isNullWord, trimmedEnd, trimmedStart } from './trimmed';
import { FAILED, GROWTH, putBytes, putNull, UNSETTLED, type ValueConverter } from './value-converter';

/** One column of the output. */
export interface OutputColumn {
  /** The cell of a row that holds it. */
  readonly position: number;
  /** What the file calls it. */
  readonly header: string;
  readonly target: Column;
  readonly converter: ValueConverter | undefined;
}

export type Converted =
  | { readonly block: Block; readonly badRows: readonly BadRow[]; readonly remarks: readonly Notice[] }
  /** The place of a value that needs a convention. Nothing of the batch has been converted. */
  | { readonly unsettled: Place };

const REPLACEMENT = Buffer.from('\uFFFD');
/** Conversion seldom makes a batch longer by more than this. */
const SLACK = 16 << 10;
const isSound = (bytes: Buffer) => isUtf8(bytes) && !bytes.includes(0);

/** Turns a file's rows into those of the target: picks the columns, converts the values, sets bad rows aside. */
export class RowConverter {
  private remarks: Notice[] = [];
  private unsettled?: Place;

  constructor(
    private readonly file: string,
    private readonly table: Table,
    private readonly columns: readonly OutputColumn[],
  ) {}

  convert(cells: Cells): Converted {
    const { data, starts, firsts, lines, marks, from, to } = cells;
    const used = data.subarray(starts[firsts[from] ?? 0], starts[firsts[to] ?? 0]);
    const { headers, offset, maxCells, rejects } = this.table;
    const sound = isSound(used);
    const badRows: BadRow[] = [];
    this.remarks = [];
    this.unsettled = undefined;
    const builder = new BlockBuilder(used.length + SLACK);
    const quick = sound ? this.quickConvert(cells) : undefined;

    for (let row = from; row < to; row++) {
      const width = (firsts[row + 1] ?? 0) - (firsts[row] ?? 0);
      if (quick && width >= offset + headers.length && width <= maxCells) {
        const next = quick.convert(row, width, rejects ? 0 : offset, offset + headers.length);
        builder.addRun(quick.output, lines.subarray(row, next));
        if ((row = next) === to) break;
      }
      if (marks[row] === Mark.empty) continue;
      const clean = sound || isSound(data.subarray(starts[firsts[row] ?? 0], starts[firsts[row + 1] ?? 0]));
      const fault = this.shapeFault(cells, row) ?? (clean ? undefined : this.byteFault(cells, row));
      const notice = fault ?? this.rewrite(cells, row, builder);
      if (this.unsettled) return { unsettled: this.unsettled };
      if (notice) badRows.push({ notice, values: this.rejectedValues(cells, row, fault !== undefined) });
      else if (marks[row] === Mark.literalQuotes) this.note('literal-quotes', this.placeOf(cells, row));
    }
    const damaged = used.indexOf(REPLACEMENT);
    if (damaged >= 0) {
      const position = used.byteOffset - data.byteOffset + damaged;
      const row = firsts.findIndex((first) => (starts[first] ?? 0) > position) - 1;
      this.note('replacement-characters', this.placeOf(cells, row));
    }
    return { block: builder.finish(this.file, cells.sheet), badRows, remarks: this.remarks };
  }

  private quickConvert(cells: Cells): QuickConvert | undefined {
    const kernel = Kernel.get();
    if (!kernel?.take(cells) || this.columns.length > MAX_COLUMNS) return undefined;
    return new QuickConvert(kernel, cells, this.columns, (row, column, start, end, out, at) => {
      const { converter, target } = column;
      const put = putValue(converter, cells.data, start, end, out, at);
      if (put < 0 || (!target.nullable && isNull(out, at, put))) return FAILED;
      if (converter && converter.remarks.size > 0) this.noteAll(converter, cells, row, column);
      return put;
    });
  }

  /** Adds the row to the block, or says why not. */
  private rewrite(cells: Cells, row: number, builder: BlockBuilder): Notice | undefined {
    const { columns } = this;
    const { data, starts, firsts } = cells;
    const first = firsts[row] ?? 0;
    const count = (firsts[row + 1] ?? 0) - first;
    let room = 1;
    for (const { position } of columns)
      room +=
        GROWTH +
        (position < count ? (starts[first + position + 1] ?? 0) - (starts[first + position] ?? 0) : 0);
    builder.reserve(room);
    const { out } = builder;
    let { at } = builder;

    for (const column of columns) {
      const { position, converter, target } = column;
      const start = starts[first + position] ?? 0;
      const end =
        position < count
          ? putValue(converter, data, start, (starts[first + position + 1] ?? 0) - 1, out, at)
          : putNull(out, at);
      if (end < 0 || (!target.nullable && isNull(out, at, end)))
        return this.valueFault(cells, row, column, end);
      if (converter && converter.remarks.size > 0) this.noteAll(converter, cells, row, column);
      at = end;
      out[at++] = TAB;
    }
    out[at - 1] = LF;
    builder.add(at, cells.lines[row] ?? 0);
    return undefined;
  }

  private valueFault(cells: Cells, row: number, column: OutputColumn, outcome: number): Notice | undefined {
    const values = valuesOf(cells, row);
    const place = { ...this.placeOf(cells, row, column), value: values[column.position] ?? undefined };
    const total = looksLikeTotal(values.find((value) => !isBlank(value)));
    if (outcome === UNSETTLED) this.unsettled = place;
    if (outcome !== FAILED || !column.converter) return missingValue(place, total);
    return badValue(column.converter.fault, place, column.target.type, total);
  }

  private shapeFault(cells: Cells, row: number): Notice | undefined {
    const { headers, offset, minCells, maxCells, rejects } = this.table;
    const { data, starts, firsts, marks } = cells;
    if (marks[row] === Mark.openQuote) return openQuote(this.placeOf(cells, row));
    const first = firsts[row] ?? 0;
    const count = (firsts[row + 1] ?? 0) - first;
    const isEmpty = (position: number) => {
      const start = starts[first + position] ?? 0;
      const end = (starts[first + position + 1] ?? 0) - 1;
      return isNull(data, start, end) || trimmedStart(data, start, end) === end;
    };
    let fits = count >= minCells && count <= maxCells;
    for (let position = offset + headers.length; fits && position < count; position++)
      fits = isEmpty(position);
    for (let position = 0; fits && !rejects && position < Math.min(offset, count); position++)
      fits = isEmpty(position);
    if (fits) return undefined;
    const total = looksLikeTotal(valuesOf(cells, row).find((value) => !isBlank(value)));
    return wrongWidth(this.placeOf(cells, row), rejects ? count - offset : count, headers.length, total);
  }

  private byteFault(cells: Cells, row: number): Notice | undefined {
    for (const column of this.columns) {
      const bytes = cellBytes(cells, row, column.position);
      if (!bytes || isSound(bytes)) continue;
      const place = { ...this.placeOf(cells, row, column), value: visible(bytes) ?? undefined };
      return badValue(isUtf8(bytes) ? 'zero-byte' : 'invalid-bytes', place, column.target.type, false);
    }
    return undefined;
  }

  /** In a row of the wrong shape a value may be under the wrong column, so none is converted. */
  private rejectedValues(cells: Cells, row: number, malformed: boolean): (string | null)[] {
    const { offset, headers } = this.table;
    const values = this.columns.map(({ position, converter }) => {
      const bytes = cellBytes(cells, row, position);
      if (!bytes || malformed) return bytes && visible(bytes);
      const out = Buffer.allocUnsafe(bytes.length + GROWTH);
      const start = bytes.byteOffset - cells.data.byteOffset;
      const end = putValue(converter, cells.data, start, start + bytes.length, out, 0);
      converter?.remarks.clear();
      return visible(end < 0 ? bytes : out.subarray(0, end));
    });
    for (
      let position = offset + headers.length, bytes;
      malformed && (bytes = cellBytes(cells, row, position));
      position++
    )
      values.push(visible(bytes));
    // A short row stays short, so that it cannot be loaded again unmended.
    return values
      .slice(0, malformed ? values.findLastIndex((value) => value !== undefined) + 1 : undefined)
      .map((value) => value ?? null);
  }

  private placeOf(cells: Cells, row: number, column?: OutputColumn): Place {
    return { file: this.file, sheet: cells.sheet, line: cells.lines[row], column: column?.header };
  }

  private noteAll(converter: ValueConverter, cells: Cells, row: number, column: OutputColumn): void {
    for (const code of converter.remarks) this.note(code, this.placeOf(cells, row, column));
    converter.remarks.clear();
  }

  private note(code: Remark, place: Place): void {
    if (!this.remarks.some((said) => said.code === code && said.place?.column === place.column))
      this.remarks.push(remark(code, place));
  }
}

function putValue(
  converter: ValueConverter | undefined,
  data: Buffer,
  start: number,
  end: number,
  out: Buffer,
  at: number,
): number {
  if (!converter || isNull(data, start, end) || converter.isPlain(data, start, end))
    return putBytes(data, start, end, out, at);
  if (converter instanceof LengthChecker) return converter.convert();
  start = trimmedStart(data, start, end);
  end = trimmedEnd(data, start, end);
  if (start < end && !isNullWord(data, start, end)) return converter.convert(data, start, end, out, at);
  if (start < end) converter.remarks.add('null-word');
  return putNull(out, at);
}

function cellBytes({ data, starts, firsts }: Cells, row: number, position: number): Buffer | undefined {
  const cell = (firsts[row] ?? 0) + position;
  return cell < (firsts[row + 1] ?? 0) ? data.subarray(starts[cell], (starts[cell + 1] ?? 0) - 1) : undefined;
}

const VALID_OR_BYTE =
  /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

/** A cell as text, with each byte that is not UTF-8 spelled out as \xNN. */
function visible(bytes: Buffer): string | null {
  if (isUtf8(bytes)) return decodeField(bytes.toString());
  const spelled = bytes
    .toString('latin1')
    .replace(VALID_OR_BYTE, (found, valid?: string) => valid ?? `\\\\x${found.charCodeAt(0).toString(16)}`);
  return decodeField(Buffer.from(spelled, 'latin1').toString());
}
