import iconv from 'iconv-lite';
import { openFileSink, planFileWrite } from '../../core/files/file-sink';
import { openFile } from '../../core/files/open-file';
import { lineOfRow } from '../../core/rows/block';
import { decodeRows, encodeRows } from '../../core/rows/copy-text';
import { newPath, saved } from './formats';

const { signal } = new AbortController();

export const encoded = (text, encoding) => iconv.encode(text, encoding, { addBOM: false });

/** What a transfer gets from a path: into a new table, or into one that has `columns`, by position. */
export async function readPath(path, { options = {}, columns } = {}) {
  const reader = await openFile(path, options, signal);
  try {
    columns ??= await reader.inferColumns(signal);
    const [rows, lines, rejected, warnings] = [[], [], [], [...reader.description.warnings]];
    const context = { signal, reject: (row) => rejected.push(row), warn: (notice) => warnings.push(notice) };
    const source = reader.read(
      columns.map((as, index) => ({ index, as })),
      context,
    );
    for await (const { data, place } of source.blocks) {
      for (const [index, row] of decodeRows(data).entries()) {
        rows.push(row);
        lines.push(lineOfRow(place, index));
      }
    }
    const { headers, options: detected } = reader.description;
    const kinds = columns.map(({ type }) => type.kind);
    return { headers, detected, kinds, rows, lines, rejected, warnings, count: source.rowCount() };
  } finally {
    await reader.close();
  }
}

export const readContent = (content, { extension = 'csv', ...rest } = {}) =>
  readPath(saved(extension, content), rest);

/** Gives the path of the file. */
export async function writeTable(extension, columns, rows, options = {}) {
  const path = newPath(extension);
  const plan = await planFileWrite({ path, ifExists: 'error', options, columns });
  const sink = await openFileSink(plan, 'text', { signal });
  await sink.write(
    (async function* () {
      yield encodeRows(rows);
    })(),
  );
  await sink.prepare();
  await sink.commit();
  return path;
}
