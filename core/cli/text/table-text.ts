import { styled, visibleLength } from '../terminal';

export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, visibleLength(cell))));
  const padded = (cell: string, index: number) =>
    cell + ' '.repeat((widths[index] ?? 0) - visibleLength(cell));
  return rows.map((row) => row.map(padded).join('  ').trimEnd());
}

export function table(
  headings: readonly string[],
  rows: readonly (readonly string[])[],
  whenEmpty: string,
): string[] {
  return rows.length === 0
    ? [whenEmpty]
    : aligned([headings.map((heading) => styled('dim', heading)), ...rows]);
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export function linesOf(text: string): string[] {
  return text.split(/\r?\n/);
}
