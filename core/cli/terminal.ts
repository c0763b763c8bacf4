import { randomUUID } from 'node:crypto';

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export type Style = keyof typeof STYLES;

/** Styles travel as markers that no file or server can know, so every escape code in a line is a foreign one. */
const MARK = randomUUID();
const MARKER = new RegExp(`${MARK}(\\d+);`, 'g');

export function styled(style: Style, text: string): string {
  return `${MARK}${STYLES[style]};${text}${MARK}0;`;
}

/** Control characters, and those that reorder text, are shown as their codes. A line feed is one of them. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return (
      { 10: '\\n', 13: '\\r' }[code] ?? `\\${code > 255 ? 'u' : 'x'}${code.toString(16).padStart(2, '0')}`
    );
  });
}

export function visibleLength(text: string): number {
  return [...printable(text.replace(MARKER, ''))].length;
}

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}

function render(stream: NodeJS.WriteStream, line: string): string {
  const colours = isTerminal(stream) && !process.env.NO_COLOR;
  return printable(line).replace(MARKER, colours ? '\x1b[$1m' : '');
}

let statusShown = false;

/** The only way by which text reaches the user. */
export function print(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  if (lines.length === 0) return;
  showStatus('');
  stream.write(lines.map((line) => `${render(stream, line)}\n`).join(''));
}

/** One line at the foot of a terminal's standard error, which the next one, or any printing, replaces. */
export function showStatus(line: string): void {
  if (line === '' && !statusShown) return;
  statusShown = line !== '';
  process.stderr.write(`\r${render(process.stderr, line)}\x1b[K`);
}
