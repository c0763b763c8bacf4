import type { Notice } from '../../errors/notice';
import type { Row } from '../../rows/column';
import { SHEET_ROWS } from './limits';
import { continued, noSuchSheet, partOfTable, sheetsLeftOut } from './problems';
import { nthSheetName } from './sheet-names';
import { readSheetRows } from './sheet-rows';
import type { Sheet, Workbook } from './workbook';

/** A sheet with a look at its top. */
interface SheetTop extends Sheet {
  /** The first row that holds anything; absent on an empty sheet. */
  readonly firstRow?: Row;
  readonly lastLine?: number;
  readonly cover: boolean;
}

interface SheetChoice {
  /** The sheets to read as one table. Each after the first repeats the header. */
  readonly table: readonly [SheetTop, ...SheetTop[]];
  readonly warnings: readonly Notice[];
}

const COVER_ROWS = 5;

const namesOf = (sheets: readonly Sheet[]) => sheets.map(({ name }) => name);

/** A title and a few remarks, one to a row. A column of data has a header of one word more often than not. */
function isCover(rows: readonly Row[]): boolean {
  const lines = rows.map((row) => row.filter((value) => value !== null));
  const isRemark = (line: string[]) => line.length === 1 && /\p{L}/u.test(line.join());
  return lines.length <= COVER_ROWS && lines.every(isRemark) && /\S\s+\S/.test(lines[0]?.join() ?? '');
}

async function lookAtTop(workbook: Workbook, sheet: Sheet): Promise<SheetTop> {
  const top: Row[] = [];
  let lastLine: number | undefined;
  for await (const batch of readSheetRows(workbook, sheet)) {
    lastLine = batch.lastLine;
    top.push(...batch.rows.map(({ values }) => values).filter((values) => values.length > 0));
    if (top.length > COVER_ROWS) break;
  }
  return { ...sheet, firstRow: top[0], lastLine, cover: isCover(top) };
}

/** By its name, then by its name in another letter case, then by its number. */
function findSheet(sheets: readonly SheetTop[], wanted: string): SheetTop | undefined {
  const fold = (name: string) => name.trim().toLowerCase();
  return (
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => fold(name) === fold(wanted)) ??
    (/^\d+$/.test(wanted) ? sheets[Number(wanted) - 1] : undefined)
  );
}

/**
 * Excel also names a copy of a sheet `Data (2)`, so once Plumline's note is gone a sheet counts as a
 * continuation only if it repeats the header of a sheet that is full.
 */
function tableFrom(first: SheetTop, sheets: readonly SheetTop[], { note }: Workbook): SheetChoice['table'] {
  const table: [SheetTop, ...SheetTop[]] = [first];
  for (;;) {
    const next = sheets.find(({ name }) => name === nthSheetName(first.name, table.length));
    if (!next) return table;
    const full = table.at(-1)?.lastLine === SHEET_ROWS;
    const sameHeader = JSON.stringify(next.firstRow) === JSON.stringify(first.firstRow);
    if (!note?.sheets?.includes(next.name) && !(full && sameHeader)) return table;
    table.push(next);
  }
}

/** Takes the wanted sheet, or else the first visible one with a table, and says what is left unread. */
export async function chooseSheets(workbook: Workbook, wanted: string | undefined): Promise<SheetChoice> {
  const file = workbook.archive.name;
  const sheets: SheetTop[] = [];
  for (const sheet of workbook.sheets) sheets.push(await lookAtTop(workbook, sheet));
  const filled = sheets.filter(({ firstRow }) => firstRow);
  const shown = filled.filter(({ hidden }) => !hidden);
  const main = shown.find(({ cover }) => !cover) ?? shown[0] ?? filled[0] ?? sheets[0];
  const first = wanted === undefined ? main : findSheet(sheets, wanted);
  if (!first || !main) throw noSuchSheet(file, wanted ?? '', namesOf(sheets));

  const table = tableFrom(main, sheets, workbook);
  if (wanted !== undefined) {
    const partial = table.length > 1 && table.includes(first);
    return { table: [first], warnings: partial ? [partOfTable(file, first.name, namesOf(table))] : [] };
  }
  const others = shown.filter((sheet) => !table.includes(sheet));
  const warnings = [
    ...(table.length > 1 ? [continued(file, namesOf(table))] : []),
    ...(others.length > 0 ? [sheetsLeftOut(file, first.name, namesOf(others))] : []),
  ];
  return { table, warnings };
}
