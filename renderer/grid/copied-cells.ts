import type { Row } from '../../core/api/public';
import { isNumeric, type GridColumn } from './columns';

function tabField(value: string | null): string {
  if (value === null) return '';
  return /^$|["\t\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

/** A spreadsheet's number holds 15 digits; anything else is marked as text, so that it is no formula. */
function htmlCell(value: string | null, numeric: boolean): string {
  if (value === null) return '<td></td>';
  if (numeric && /^-?[\d.]{1,15}$/.test(value)) return `<td x:num="${value}" sdval="${value}">${value}</td>`;
  const escaped = value
    .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/\r\n?|\n/g, '<br style="mso-data-placement:same-cell">');
  return `<td style='mso-number-format:"\\@";white-space:pre-wrap' sdnum="0;0;@">${escaped}</td>`;
}

/** Cells for the clipboard: a lone value as it is, several as tab-separated text; and a table for spreadsheets. */
export function copiedCells(
  columns: readonly GridColumn[],
  rows: readonly Row[],
  withNames: boolean,
): { text: string; html: string } {
  const lines = withNames ? [columns.map(({ name }) => name), ...rows] : rows;
  const numeric = columns.map(isNumeric);
  const lone = lines.length === 1 && columns.length === 1;
  const htmlRows = lines.map(
    (line) => `<tr>${line.map((value, index) => htmlCell(value, numeric[index] ?? false)).join('')}</tr>`,
  );
  return {
    text: lone ? (lines[0]?.[0] ?? '') : lines.map((line) => line.map(tabField).join('\t')).join('\n'),
    html: `<table>${htmlRows.join('')}</table>`,
  };
}
