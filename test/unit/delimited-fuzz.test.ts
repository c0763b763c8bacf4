import fc from 'fast-check';
import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PlumlineError } from '../../core/errors/plumline-error';
import { COPY_TEXT } from '../../core/files/delimited/dialect';
import { saved } from '../support/formats';
import { fuzzing } from '../support/fuzz';
import { readPath } from '../support/read-file';
import { CSV, dialects, splitText, trickyText } from '../support/split-text';

const { parameters, timeout } = fuzzing(500);
const chunkBytes = fc.integer({ min: 1, max: 40 });
const rowsOf = (cell) =>
  fc.array(fc.array(cell, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 6 });
const lineEnd = fc.constantFrom('\n', '\r\n');
const value = fc.option(trickyText(5));

test('CSV gives back the values and lines that were written, however they are quoted', { timeout }, () => {
  const spell = ([text, always]) =>
    text === null ? '' : always || /^$|[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const property = fc.property(
    rowsOf(fc.tuple(value, fc.boolean())),
    lineEnd,
    chunkBytes,
    (rows, end, size) => {
      const lines = rows.map((row) => row.map(spell).join(',') + end);
      expect(splitText(lines.join(''), CSV, size).map(({ values, line }) => [values, line])).toEqual(
        rows.map((row, i) => [row.map(([text]) => text), lines.slice(0, i).join('').split('\n').length]),
      );
    },
  );
  fc.assert(property, parameters);
});

test('COPY text gives back the values that were written, however they are escaped', { timeout }, () => {
  const STYLES = [
    (byte) => JSON.stringify(byte).slice(1, -1),
    (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`,
    (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`,
    (byte) => `\\${byte}`,
  ];
  const spell = ([text, style]) => text?.replace(/[\\\t\r\n]/g, style) ?? '\\N';
  const cell = fc.tuple(value, fc.constantFrom(...STYLES));
  const property = fc.property(rowsOf(cell), lineEnd, chunkBytes, (rows, end, size) => {
    const text = rows.map((row) => row.map(spell).join('\t') + end).join('');
    expect(splitText(text, COPY_TEXT, size).map(({ values }) => values)).toEqual(
      rows.map((row) => row.map(([cellText]) => cellText)),
    );
  });
  fc.assert(property, parameters);
});

test('any text splits into valid COPY text, the same wherever it is cut', { timeout }, () => {
  const property = fc.property(trickyText(40), dialects, chunkBytes, (text, dialect, size) => {
    const rows = splitText(text, dialect);
    expect(splitText(text, dialect, size)).toEqual(rows);
    for (const { copyText } of rows)
      expect(copyText.join('')).toMatch(/^((\\N|([^\\\t\r\n]|\\[\\trn])*)(\t|\n$))+$/);
  });
  fc.assert(property, parameters);
});

test('any bytes are refused by name, or each of their rows is loaded or set aside', { timeout }, async () => {
  const piece = fc.oneof(
    { arbitrary: trickyText(12).map((text) => Buffer.from(text)), weight: 6 },
    fc.constantFrom('1,5', '1.234', '01.02.2024', '\ufeff', 'sep=;\n').map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 3 }),
  );
  const extension = fc.constantFrom('csv', 'tsv', 'copy');
  const property = fc.asyncProperty(fc.array(piece), extension, async (pieces, name) => {
    const path = saved(name, Buffer.concat(pieces));
    const read = await readPath(path).catch((error) => error);
    rmSync(path);
    if (read instanceof Error) return void expect(read).toBeInstanceOf(PlumlineError);
    expect(read.rows.length + read.rejected.length).toBe(read.count);
    for (const row of read.rows) expect(row).toHaveLength(read.headers.length);
    expect(read.rows.join()).not.toMatch(/[\0\uFFFD]/);
  });
  await fc.assert(property, parameters);
});
