import type { Block } from './block';
import type { Row } from './column';

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const LETTERS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export function encodeField(value: string | null): string {
  return value === null ? '\\N' : value.replace(/[\\\n\r\t]/g, (found) => ESCAPES[found] ?? found);
}

/** Reads what a server or `encodeField` writes; neither uses octal or hex escapes. */
export function decodeField(field: string): string | null {
  if (field === '\\N') return null;
  return field.includes('\\') ? field.replace(/\\(.)/gs, (_, next: string) => LETTERS[next] ?? next) : field;
}

export function encodeRows(rows: readonly Row[]): Block {
  const text = rows.map((row) => `${row.map(encodeField).join('\t')}\n`).join('');
  return { data: Buffer.from(text), rows: rows.length };
}

/** Makes a string of every value, so it is for slow paths only. */
export function decodeRows(data: Buffer): Row[] {
  const lines = data.toString().split('\n');
  lines.pop();
  return lines.map((line) => line.split('\t').map(decodeField));
}
