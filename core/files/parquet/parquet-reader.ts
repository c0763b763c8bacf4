import type { SchemaTree } from 'hyparquet';
import type { Notice } from '../../errors/notice';
import { PlumlineError } from '../../errors/plumline-error';
import type { Block } from '../../rows/block';
import type { ColumnType } from '../../rows/column';
import { decodeRows, encodeRows } from '../../rows/copy-text';
import type { FormatReader, Layout } from '../format';
import { columnTypeOf, fieldSql } from './column-text';
import { Duck } from './duck';
import { decimalOf, fineKindOf, fineValues, hasNanoseconds, leavesOf } from './fine-columns';
import { readFooter, type Footer } from './footer';
import {
  folderColumn,
  nanosecondsAsText,
  nestedLongDecimal,
  nestedNanoseconds,
  unreadable,
} from './problems';
import { readColumnTypes, readLines } from './read-lines';

interface ParquetLayout extends Layout {
  readonly estimatedRows: number;
  readonly bytesPerRow: number;
  readonly bytesAreText: boolean;
  /** SQL for each column; absent for one that DuckDB cannot read exactly. */
  readonly fields: readonly (string | undefined)[];
}

interface Fineness {
  /** Set when the column has to be read without DuckDB. */
  readonly type?: ColumnType;
  readonly warning?: Notice;
}

async function finenessOf(
  file: string,
  footer: Footer,
  column: SchemaTree,
  signal: AbortSignal,
): Promise<Fineness> {
  const { element } = column;
  const kinds = leavesOf(column).flatMap((leaf) => fineKindOf(leaf) ?? []);
  if (kinds.length === 0) return {};
  if (column.children.length > 0 || element.repetition_type === 'REPEATED') {
    if (kinds.includes('decimal')) throw nestedLongDecimal(file, element.name);
    return { warning: nestedNanoseconds(file, element.name) };
  }
  if (kinds.includes('decimal')) return { type: { kind: 'decimal', ...decimalOf(element) } };
  if (!(await hasNanoseconds(footer, element, signal))) return {};
  return { type: { kind: 'text' }, warning: nanosecondsAsText(file, element.name) };
}

/** Spark and Hive keep a partitioning column in the names of folders, such as `year=2024`, and not in the files. */
function folderColumns(file: string, headers: readonly string[]): Notice[] {
  const keys = file.match(/(?<=^|[/\\])[^/\\=]+(?==[^/\\]*[/\\])/g) ?? [];
  return keys.filter((key) => !headers.includes(key)).map((key) => folderColumn(file, key));
}

function explain(file: string, error: unknown, signal: AbortSignal): unknown {
  if (signal.aborted) return signal.reason;
  return error instanceof PlumlineError ? error : unreadable(file, error);
}

async function* withFineColumns(
  blocks: AsyncIterable<Block>,
  path: string,
  { fields }: ParquetLayout,
  signal: AbortSignal,
): AsyncGenerator<Block> {
  const footer = await readFooter(path);
  const readers = footer.columns.map(({ element }, index) =>
    fields[index] === undefined ? fineValues(footer, element, signal) : undefined,
  );
  for await (const { data, rows } of blocks) {
    const fine = await Promise.all(readers.map(async (read) => read?.(rows)));
    yield encodeRows(
      decodeRows(data).map((row, at) => row.map((value, index) => fine[index]?.[at] ?? value)),
    );
  }
}

/** A row's line is its number in the file. */
export const parquetReader: FormatReader<ParquetLayout> = {
  async describe({ name, path }, _options, signal) {
    const duck = await Duck.open(signal);
    try {
      const footer = await readFooter(path);
      const { bytesAreText } = footer;
      const stored = await readColumnTypes(duck, { path, bytesAreText });
      const fine: Fineness[] = [];
      for (const column of footer.columns) fine.push(await finenessOf(name, footer, column, signal));
      const types = stored.map(
        (type, index) => fine[index]?.type ?? footer.note?.types[index] ?? columnTypeOf(type),
      );
      const headers = footer.columns.map(({ element }) => element.name);
      return {
        headers,
        types,
        fields: stored.map((type, index) =>
          fine[index]?.type ? undefined : fieldSql(`c${index}`, type, types[index]?.scale === undefined),
        ),
        bytesAreText,
        bytesPerRow: footer.bytesPerRow,
        estimatedRows: footer.rows,
        warnings: [...fine.flatMap(({ warning }) => warning ?? []), ...folderColumns(name, headers)],
      };
    } catch (error) {
      throw explain(name, error, signal);
    } finally {
      duck.close();
    }
  },

  async *blocks({ name, path }, layout, { signal }) {
    const duck = await Duck.open(signal);
    try {
      await duck.allowFor(layout.bytesPerRow);
      const fields = layout.fields.map((field) => field ?? `'\\N'`);
      const lines = readLines(duck, { path, bytesAreText: layout.bytesAreText }, fields);
      const blocks = layout.fields.includes(undefined) ? withFineColumns(lines, path, layout, signal) : lines;
      let rows = 0;
      for await (const block of blocks) {
        signal.throwIfAborted();
        yield { ...block, place: { file: name, firstLine: rows + 1 } };
        rows += block.rows;
      }
      // A stream that fails midway looks just like one that has ended.
      if (rows !== layout.estimatedRows)
        throw new Error(`${rows} of its ${layout.estimatedRows} rows could be read`);
    } catch (error) {
      throw explain(name, error, signal);
    } finally {
      duck.close();
    }
  },
};
