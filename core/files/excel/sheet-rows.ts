import { columnIndex } from './cell-reference';
import { StringRuns, unescapeText } from './cell-text';
import { MAX_SHEET_BYTES, SHEET_COLUMNS } from './limits';
import { readNumberCell, type NumberFormat } from './number-formats';
import type { Sheet, Workbook } from './workbook';
import { walkPart, type Attributes, type XmlVisitor } from './xml-part';

interface SheetRow {
  readonly line: number;
  /** Up to the last cell that has a value. */
  readonly values: (string | null)[];
  /** The first column that shows an error such as `#N/A`. */
  errorAt?: number;
  /** The first column whose formula has no stored result. */
  uncalculatedAt?: number;
}

interface RowBatch {
  readonly rows: SheetRow[];
  /** The last row by the sheet's own word, which some programs get wrong. */
  readonly lastLine?: number;
}

const GENERAL: NumberFormat = { kind: 'number' };

class SheetVisitor implements XmlVisitor {
  readonly rows: SheetRow[] = [];
  lastLine?: number;
  private row: SheetRow = { line: 0, values: [] };
  private column = -1;
  private cell?: Attributes;
  private stored?: string;
  private inValue = false;
  private formula = false;
  private inline = false;
  private readonly runs = new StringRuns();

  constructor(private readonly workbook: Workbook) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      this.cell = attributes;
      this.column = attributes.r ? columnIndex(attributes.r) : this.column + 1;
      this.stored = undefined;
      this.formula = this.inline = false;
    } else if (this.cell) {
      if (name === 'v') [this.inValue, this.stored] = [true, ''];
      else if (name === 'f') this.formula = true;
      else if (name === 'is') this.inline = true;
      else this.runs.open(name);
    } else if (name === 'row') {
      this.row = { line: Number(attributes.r) || this.row.line + 1, values: [] };
      this.column = -1;
    } else if (name === 'dimension')
      this.lastLine = Number(/:\D+(\d+)$/.exec(attributes.ref ?? '')?.[1]) || undefined;
  }

  text(text: string): void {
    if (this.inValue) this.stored += text;
    else this.runs.text(text);
  }

  close(name: string): void {
    if (name === 'v') this.inValue = false;
    else if (name === 'c') this.closeCell();
    else if (name === 'row') this.rows.push(this.row);
    else this.runs.close(name);
  }

  private closeCell(): void {
    const { row, column } = this;
    const value = this.inline ? this.runs.take() : this.storedValue();
    this.cell = undefined;
    if (value === null) {
      if (this.formula) row.uncalculatedAt ??= column;
      return;
    }
    if (column < 0 || column >= SHEET_COLUMNS)
      throw new Error(`row ${row.line} has a cell outside the sheet`);
    while (row.values.length < column) row.values.push(null);
    row.values[column] = value;
  }

  private storedValue(): string | null {
    const { t: type, s: style = '0' } = this.cell ?? {};
    if (this.stored === undefined) return null;
    if (type === 'str' || type === 'inlineStr') return unescapeText(this.stored);
    const stored = this.stored.trim();
    if (stored === '' || (this.formula && stored === '0' && this.workbook.placeholderZeros)) return null;
    switch (type) {
      case 's':
        return this.sharedString(stored);
      case 'b':
        return String(stored === '1' || stored === 'true');
      case 'e':
        this.row.errorAt ??= this.column;
        return stored;
      case 'd':
        return this.isoMoment(stored, this.formatOf(style));
      default:
        return this.number(stored, this.formatOf(style));
    }
  }

  /** Plumline stores a number as the database printed it, down to a decimal's trailing zeros. */
  private number(stored: string, format: NumberFormat): string {
    const { note, date1904 } = this.workbook;
    return note && format.kind === 'number' ? stored : readNumberCell(stored, format, date1904);
  }

  private formatOf(style: string): NumberFormat {
    return this.workbook.formats[Number(style)] ?? GENERAL;
  }

  private sharedString(index: string): string {
    const text = this.workbook.strings[Number(index)];
    if (text === undefined)
      throw new Error(`row ${this.row.line} refers to a text that is not in the workbook`);
    return text;
  }

  private isoMoment(stored: string, { kind }: NumberFormat): string {
    const moment = stored
      .replace('T', ' ')
      .replace(/(\.0+)?Z?$/, '')
      .trim();
    if (kind === 'time') return moment.replace(/^1899-12-3[01] /, '');
    return kind === 'date' ? moment.replace(/ 00:00:00$/, '') : moment;
  }
}

/** Every row that the sheet stores, blank ones included. */
export async function* readSheetRows(workbook: Workbook, sheet: Sheet): AsyncGenerator<RowBatch> {
  const visitor = new SheetVisitor(workbook);
  const walk = walkPart(workbook.archive, sheet.part, MAX_SHEET_BYTES, visitor);
  try {
    while (!(await walk.next()).done) yield { rows: visitor.rows.splice(0), lastLine: visitor.lastLine };
  } finally {
    await walk.return(undefined);
  }
}
