import { NOTE_KEY, writeTypeNote, type TypeNote } from '../type-note';
import { escapeText } from './cell-text';
import { STYLES_XML } from './styles';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const SPREADSHEET = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const rootTag = (name: string) =>
  `${DECLARATION}<${name} xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${RELATIONS}">`;

export const sheetPart = (position: number) => `xl/worksheets/sheet${position + 1}.xml`;

function relationsXml(relations: readonly (readonly [type: string, target: string])[]): string {
  const items = relations.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

function contentTypesXml(sheetParts: readonly string[]): string {
  const override = (part: string, type: string) =>
    `<Override PartName="/${part}" ContentType="${SPREADSHEET}.${type}+xml"/>`;
  return [
    `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override('xl/workbook.xml', 'sheet.main'),
    override('xl/styles.xml', 'styles'),
    ...sheetParts.map((part) => override(part, 'worksheet')),
    '</Types>',
  ].join('');
}

/**
 * Every part but the sheets, by name. The note is a processing instruction because spreadsheet programs drop
 * those on saving, so it never outlives an edit.
 */
export function packageParts(note: Required<TypeNote>): Record<string, string> {
  const parts = note.sheets.map((_, position) => sheetPart(position));
  const sheets = note.sheets.map(
    (name, index) => `<sheet name="${escapeText(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return {
    '[Content_Types].xml': contentTypesXml(parts),
    '_rels/.rels': relationsXml([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relationsXml([
      ...parts.map((part) => ['worksheet', part.slice('xl/'.length)] as const),
      ['styles', 'styles.xml'],
    ]),
    'xl/workbook.xml':
      `${rootTag('workbook')}<workbookPr/><bookViews><workbookView/></bookViews>` +
      `<sheets>${sheets.join('')}</sheets></workbook><?${NOTE_KEY} ${writeTypeNote(note)}?>`,
    'xl/styles.xml': `${rootTag('styleSheet')}${STYLES_XML}</styleSheet>`,
  };
}
