import type { Row } from '../../rows/column';
import { decodeRows } from '../../rows/copy-text';
import type { StreamWriter } from '../format';
import { SHEET_COLUMNS, SHEET_ROWS, WRITTEN_SHEET_BYTES } from './limits';
import { packageParts, sheetPart } from './package-parts';
import { badSheetName, continued, tooManyColumns } from './problems';
import { isSheetName, nthSheetName } from './sheet-names';
import { SheetXml } from './sheet-xml';
import { ZipOutput } from './zip-output';

const DEFAULT_SHEET = 'Data';
const FLUSH_CHARACTERS = 1 << 18;

/** Lays rows on sheets, starting another when one is full. */
class SheetSeries {
  readonly names: string[] = [];
  rows = 0;
  private line = 0;
  private bytes = 0;
  private pending = '';

  constructor(
    private readonly zip: ZipOutput,
    private readonly xml: SheetXml,
    private readonly firstName: string,
  ) {}

  async add(rows: readonly Row[]): Promise<void> {
    for (const row of rows) {
      const full = this.line === SHEET_ROWS || this.bytes >= WRITTEN_SHEET_BYTES;
      if (full || this.names.length === 0) await this.startSheet(rows);
      const xml = this.xml.row(row, this.line + 1);
      if (xml === undefined) continue;
      this.pending += xml;
      this.line++;
      this.rows++;
      if (this.pending.length >= FLUSH_CHARACTERS) await this.flush();
    }
  }

  async finish(): Promise<void> {
    if (this.names.length === 0) await this.startSheet([]);
    await this.endSheet();
  }

  private async startSheet(sample: readonly Row[]): Promise<void> {
    if (this.names.length > 0) await this.endSheet();
    this.zip.startPart(sheetPart(this.names.length));
    this.names.push(nthSheetName(this.firstName, this.names.length));
    this.pending = this.xml.start(sample);
    this.line = this.xml.headerLines;
    this.bytes = 0;
  }

  private async endSheet(): Promise<void> {
    this.pending += this.xml.end(this.line);
    await this.flush();
  }

  private async flush(): Promise<void> {
    const data = Buffer.from(this.pending);
    this.pending = '';
    this.bytes += data.length;
    await this.zip.write(data);
  }
}

export const excelWriter: StreamWriter = {
  kind: 'stream',

  check({ columns, options: { sheet } }) {
    if (columns.length > SHEET_COLUMNS) throw tooManyColumns(columns.length);
    if (sheet !== undefined && !isSheetName(sheet)) throw badSheetName(sheet);
    return [];
  },

  async write(blocks, out, job, context) {
    const zip = new ZipOutput(out);
    try {
      const xml = new SheetXml(job, context);
      const series = new SheetSeries(zip, xml, job.options.sheet ?? DEFAULT_SHEET);
      for await (const block of blocks) await series.add(decodeRows(block.data));
      await series.finish();

      const { names: sheets, rows } = series;
      // Types describe the columns under a header; without one the workbook is read as a plain grid.
      const types = xml.headerLines > 0 ? job.columns.map(({ type }) => type) : [];
      for (const [name, content] of Object.entries(packageParts({ types, sheets, rows }))) {
        zip.startPart(name);
        await zip.write(Buffer.from(content));
      }
      await zip.finish();
      if (sheets.length > 1) context.warn(continued(job.name, sheets));
      return rows;
    } finally {
      zip.destroy();
    }
  },
};
