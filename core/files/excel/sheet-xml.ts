import type { Row } from '../../rows/column';
import type { StreamContext } from '../../rows/stream';
import type { WriteJob } from '../format';
import { columnLetters } from './cell-reference';
import { cellOfType, textCell, type TypedCell } from './cell-xml';
import { CELL_CHARACTERS } from './limits';
import { rootTag } from './package-parts';
import { cellTooLong, writtenAsText } from './problems';
import { STYLE } from './styles';

const [MIN_WIDTH, MAX_WIDTH] = [8, 60];
const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0">' +
  '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

interface SheetColumn {
  readonly name: string;
  readonly letters: string;
  readonly cell: TypedCell;
  warned: boolean;
}

/** Spells the sheets of one table: a frozen header with filters, columns as wide as their values, and rows. */
export class SheetXml {
  private readonly columns: SheetColumn[];
  private rowsMet = 0;

  constructor(
    private readonly job: WriteJob,
    private readonly context: StreamContext,
  ) {
    this.columns = job.columns.map(({ name, type }, index) => ({
      name,
      letters: columnLetters(index),
      cell: cellOfType(type),
      warned: false,
    }));
  }

  get headerLines(): number {
    return this.job.options.header === false ? 0 : 1;
  }

  start(sample: readonly Row[]): string {
    const widths = this.columns.map(({ name }, index) => {
      // A filter's button covers about two characters of the header.
      const longest = sample.reduce((most, row) => Math.max(most, row[index]?.length ?? 0), name.length + 2);
      const width = Math.min(Math.max(longest + 3, MIN_WIDTH), MAX_WIDTH);
      return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
    });
    const top = `<cols>${widths.join('')}</cols><sheetData>`;
    if (this.headerLines === 0) return rootTag('worksheet') + top;
    const header = this.columns.map(
      ({ name, letters }) => `<c r="${letters}1"${textCell(name, STYLE.header)}`,
    );
    return `${rootTag('worksheet')}${FROZEN_HEADER}${top}<row r="1">${header.join('')}</row>`;
  }

  /** Undefined for a row that no sheet can hold, which is rejected. */
  row(values: Row, line: number): string | undefined {
    this.rowsMet++;
    let xml = `<row r="${line}">`;
    let index = 0;
    for (const column of this.columns) {
      const value = values[index++] ?? null;
      if (value === null) continue;
      if (value.length > CELL_CHARACTERS) {
        const notice = cellTooLong(this.job.name, this.rowsMet, column.name, value.length);
        this.context.reject({ notice, values });
        return undefined;
      }
      xml += `<c r="${column.letters}${line}"${column.cell(value) ?? this.asText(column, value)}`;
    }
    return `${xml}</row>`;
  }

  end(lastLine: number): string {
    const filter = `<autoFilter ref="A1:${columnLetters(this.columns.length - 1)}${lastLine}"/>`;
    return `</sheetData>${this.headerLines > 0 ? filter : ''}</worksheet>`;
  }

  private asText(column: SheetColumn, value: string): string {
    if (!column.warned) this.context.warn(writtenAsText(column.name, this.rowsMet, value));
    column.warned = true;
    return textCell(value);
  }
}
