import type { Block } from '../../rows/block';
import type { ColumnType, Row } from '../../rows/column';
import type { StreamContext } from '../../rows/stream';
import type { FormatReader, Layout } from '../format';
import { PlacedBlocks } from '../placed-blocks';
import { Archive } from './archive';
import { columnLetters } from './cell-reference';
import { chooseSheets } from './choose-sheets';
import { errorCell, formulaWithoutValue } from './problems';
import { readSheetRows } from './sheet-rows';
import { readWorkbook, type Sheet, type Workbook } from './workbook';

interface ExcelLayout extends Layout {
  readonly table: readonly Sheet[];
}

/** Brings back what a cell cannot say by itself: that a time is in UTC, and a NULL at the end of a row. */
function typedRow(values: Row, types: readonly (ColumnType | undefined)[]): Row {
  const typed = types.map((type, index) => {
    const value = values[index] ?? null;
    if (value === null) return null;
    if (type?.kind === 'boolean') return value.charAt(0);
    return type?.kind === 'timestamptz' && /:\d\d(\.\d+)?$/.test(value) ? `${value}+00` : value;
  });
  return values.length > types.length ? typed.concat(values.slice(types.length)) : typed;
}

async function* sheetBlocks(
  workbook: Workbook,
  sheet: Sheet,
  { types, table }: ExcelLayout,
  context: StreamContext,
): AsyncGenerator<Block> {
  const origin = { file: workbook.archive.name, sheet: sheet.name };
  const cell = (line: number, column: number) => ({ ...origin, line, column: columnLetters(column) });
  const blocks = new PlacedBlocks(origin);
  const headless = workbook.note?.types.length === 0;
  let headerAhead = types !== undefined || (sheet !== table[0] && !headless);
  let warned = false;
  for await (const { rows } of readSheetRows(workbook, sheet)) {
    for (const { line, values, errorAt, uncalculatedAt } of rows) {
      if (errorAt !== undefined && !warned) {
        warned = true;
        context.warn(errorCell(cell(line, errorAt), values[errorAt] ?? ''));
      }
      if (uncalculatedAt !== undefined) {
        yield* blocks.flush();
        context.reject({ notice: formulaWithoutValue(cell(line, uncalculatedAt)), values });
      } else if (headerAhead) headerAhead = values.length === 0;
      else if (types) blocks.add(typedRow(values, types), line);
      else if (values.length > 0) blocks.add(values, line);
      if (blocks.full) yield* blocks.flush();
    }
  }
  yield* blocks.flush();
}

/** Gives a grid of cells, except for a workbook just as Plumline wrote it, whose header and types are known. */
export const excelReader: FormatReader<ExcelLayout> = {
  async describe(input, options, signal) {
    const archive = await Archive.open(input, signal);
    try {
      const workbook = await readWorkbook(archive);
      const { table, warnings } = await chooseSheets(workbook, options.sheet);
      const [{ name, firstRow, lastLine }] = table;
      const { note } = workbook;
      const asWritten =
        note !== undefined &&
        note.sheets?.includes(name) &&
        note.types.length === firstRow?.length &&
        options.header !== false &&
        !options.skipLines;
      return {
        ...(asWritten && { headers: firstRow.map((header) => header ?? ''), types: note.types }),
        table,
        // Naming the first sheet of several would, when given back as an option, choose that sheet alone.
        options: table.length === 1 ? { sheet: name } : {},
        sheets: workbook.sheets.map((sheet) => sheet.name),
        estimatedRows: note && table.length === note.sheets?.length ? note?.rows : lastLine,
        warnings,
      };
    } finally {
      archive.close();
    }
  },

  async *blocks(input, layout, context) {
    const archive = await Archive.open(input, context.signal);
    try {
      const workbook = await readWorkbook(archive);
      for (const sheet of layout.table) yield* sheetBlocks(workbook, sheet, layout, context);
    } finally {
      archive.close();
    }
  },
};
