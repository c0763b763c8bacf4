import { posix } from 'node:path';
import { NOTE_KEY, readTypeNote, type TypeNote } from '../type-note';
import type { Archive } from './archive';
import { StringRuns, unescapeText } from './cell-text';
import { builtInFormat, customFormat, type NumberFormat } from './number-formats';
import { damaged, notWorkbook, otherFormat } from './problems';
import { localName, visitPart } from './xml-part';

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly hidden: boolean;
}

export interface Workbook {
  readonly archive: Archive;
  /** Worksheets only: a chart sheet has no cells. */
  readonly sheets: readonly Sheet[];
  readonly date1904: boolean;
  /** XlsxWriter, and so pandas, calculates nothing and stores 0 as the result of every formula. */
  readonly placeholderZeros: boolean;
  /** By the index of a cell's style. */
  readonly formats: readonly NumberFormat[];
  readonly strings: readonly string[];
  /** Present only as Plumline wrote the workbook: a program that saves it again drops the note. */
  readonly note?: TypeNote;
}

interface Relation {
  readonly id?: string;
  readonly type: string;
  readonly part: string;
}

const XLSXWRITER_CALC_ID = '124519';

async function readRelations(archive: Archive, owner: string): Promise<Relation[]> {
  const folder = posix.dirname(`/${owner}`);
  const list = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`);
  const relations: Relation[] = [];
  if (!archive.has(list)) return relations;
  await visitPart(archive, list, {
    open(name, { Id: id, Type = '', Target = '' }) {
      const part = posix.resolve(folder, Target.replaceAll('\\', '/')).slice(1);
      if (name === 'Relationship') relations.push({ id, type: posix.basename(Type), part });
    },
  });
  return relations;
}

async function readFormats(archive: Archive, part: string): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const ids: number[] = [];
  let section = '';
  await visitPart(archive, part, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      else if (section === 'numFmts' && name === 'numFmt')
        custom.set(Number(numFmtId), customFormat(formatCode));
      else if (section === 'cellXfs' && name === 'xf') ids.push(Number(numFmtId));
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return ids.map((id) => custom.get(id) ?? builtInFormat(id));
}

async function readStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const runs = new StringRuns();
  await visitPart(archive, part, {
    open: (name) => runs.open(name),
    text: (text) => runs.text(text),
    close: (name) => (name === 'si' ? strings.push(runs.take()) : runs.close(name)),
  });
  return strings;
}

async function findMainPart(archive: Archive): Promise<string> {
  const relations = await readRelations(archive, '');
  const part = relations.find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  if (part.endsWith('.bin')) throw otherFormat(archive.name, 'Excel Binary (.xlsb)');
  if (archive.has(part)) return part;
  throw archive.has('content.xml')
    ? otherFormat(archive.name, 'OpenDocument (.ods)')
    : notWorkbook(archive.name);
}

/** Reads all that is needed to make sense of a sheet's cells. */
export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const main = await findMainPart(archive);
  const relations = await readRelations(archive, main);
  const sheets: Sheet[] = [];
  let date1904 = false;
  let placeholderZeros = false;
  let note: TypeNote | undefined;
  await visitPart(archive, main, {
    open(name, attributes) {
      if (name === 'workbookPr') date1904 ||= attributes.date1904 === '1' || attributes.date1904 === 'true';
      if (name === 'calcPr')
        placeholderZeros = attributes.calcId === XLSXWRITER_CALC_ID && !!attributes.fullCalcOnLoad;
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => localName(key) === 'id')?.[1];
      const relation = relations.find((candidate) => candidate.id === id);
      const { name: title = '', state = 'visible' } = attributes;
      if (!relation) throw damaged(archive.name, `the sheet "${title}" is missing`);
      if (relation.type !== 'worksheet') return;
      sheets.push({ name: unescapeText(title), part: relation.part, hidden: state !== 'visible' });
    },
    instruction(target, body) {
      if (target === NOTE_KEY) note = readTypeNote(body);
    },
  });
  if (sheets.length === 0) throw notWorkbook(archive.name);

  const partOf = (type: string) =>
    relations.find((relation) => relation.type === type)?.part ?? `xl/${type}.xml`;
  const [styles, shared] = [partOf('styles'), partOf('sharedStrings')];
  const formats = archive.has(styles) ? await readFormats(archive, styles) : [];
  const strings = archive.has(shared) ? await readStrings(archive, shared) : [];
  return { archive, sheets, date1904, placeholderZeros, formats, strings, note };
}
