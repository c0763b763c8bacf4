import { randomUUID } from 'node:crypto';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { FORMATS } from '../../core/files/formats';
import { lineOfRow } from '../../core/rows/block';
import { decodeRows, encodeRows } from '../../core/rows/copy-text';

export const folder = mkdtempSync(join(tmpdir(), 'plumline-formats-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

export const newPath = (format) => join(folder, `${randomUUID()}.${format}`);

export function saved(format, content) {
  const path = newPath(format);
  writeFileSync(path, content);
  return path;
}

/** `{ id: 'integer', price: { kind: 'decimal', … } }` as columns. */
export const columnsOf = (types) =>
  Object.entries(types).map(([name, type]) => ({
    name,
    type: typeof type === 'string' ? { kind: type } : type,
    nullable: true,
  }));

function recordingContext(signal = new AbortController().signal) {
  const [rejected, warnings] = [[], []];
  const context = { signal, reject: (row) => rejected.push(row), warn: (warning) => warnings.push(warning) };
  return { context, rejected, warnings };
}

/** Reads a file with its format's reader alone, with none of the inference and conversion around it. */
export async function readFormat(format, path, { options = {}, chunkBytes = 1 << 16, signal, onBlock } = {}) {
  const reader = await FORMATS[format].reader();
  const input = { name: path, path, text: () => createReadStream(path, { highWaterMark: chunkBytes }) };
  const { context, rejected, warnings } = recordingContext(signal);
  const layout = await reader.describe(input, options, context.signal);
  const [rows, lines] = [[], []];
  for await (const block of reader.blocks(input, layout, context)) {
    onBlock?.(block);
    decodeRows(block.data).forEach((row, index) => {
      rows.push(row);
      lines.push(lineOfRow(block.place, index));
    });
  }
  const kinds = layout.types?.map((type) => type?.kind);
  return { ...layout, kinds, rows, lines, rejected, warnings: [...(layout.warnings ?? []), ...warnings] };
}

export async function writeFormat(
  format,
  columns,
  rows,
  { options = {}, path = newPath(format), signal } = {},
) {
  const writer = await FORMATS[format].writer();
  const { context, rejected, warnings } = recordingContext(signal);
  warnings.push(...((await writer.check?.({ path, ifExists: 'error', options, columns })) ?? []));
  async function* blocks() {
    for (let from = 0; from < rows.length; from += 5000) yield encodeRows(rows.slice(from, from + 5000));
  }
  const job = { name: path, columns, options, appending: false };
  const file = await open(path, 'w');
  try {
    const out = writer.kind === 'path' ? path : (data) => file.writeFile(data);
    return { path, written: await writer.write(blocks(), out, job, context), rejected, warnings };
  } finally {
    await file.close();
  }
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
