import { BACKSLASH, CR, EQUALS, ESCAPE_LETTER, ESCAPED_BYTE, LF, QUOTE, SPACE } from '../ascii';
import { Mark } from '../cells';
import type { Dialect } from './dialect';

const NUMERIC_ESCAPE = /^(?:([0-7]{1,3})|x([0-9a-f]{1,2}))/i;

/** Copies one value of delimited text as COPY text, whatever quotes and escapes it has. */
export class FieldReader {
  input: Buffer = Buffer.alloc(0);
  out: Buffer = Buffer.alloc(0);
  /** Just past the last line end of `input`. */
  end = 0;
  /** No input will follow. */
  final = false;
  /** After `read`: the position of the delimiter or line end that ends the value, and that of `out`. */
  i = 0;
  at = 0;
  /** Raised by `read`, for the caller to reset with each row. */
  lineBreaks = 0;
  mark: number = Mark.none;
  /** The input ended inside a value. */
  cutShort = false;

  readonly delimiter: Buffer;
  /** -1 for none. */
  readonly quote: number;
  private readonly escape: number;

  constructor(private readonly dialect: Dialect) {
    this.delimiter = Buffer.from(dialect.delimiter);
    this.quote = dialect.quote ? dialect.quote.charCodeAt(0) : -1;
    this.escape = dialect.escape ? dialect.escape.charCodeAt(0) : this.quote;
  }

  /** False when the value goes on past the input at hand. */
  read(start: number, at: number): boolean {
    const { input, quote } = this;
    // Exports write ="007" so that a spreadsheet keeps the zeros.
    const formula = input[start] === EQUALS && input[start + 1] === QUOTE && quote === QUOTE;
    if (input[start] !== quote && !formula) return this.unquoted(start, at);

    const outcome = this.quoted(formula ? start + 2 : start + 1, at, formula);
    if (outcome === 'closed') return true;
    if (outcome === 'open' && !this.final) return false;
    this.cutShort ||= outcome === 'open';
    this.unquoted(start, at);
    if (formula) return true;
    let quotes = 0;
    for (let i = start; i < this.i; i++) if (input[i] === quote) quotes++;
    this.mark = Math.max(this.mark, quotes % 2 ? Mark.openQuote : Mark.literalQuotes);
    return true;
  }

  isDelimiter(i: number): boolean {
    const { input, delimiter } = this;
    for (let k = 0; k < delimiter.length; k++) if (input[i + k] !== delimiter[k]) return false;
    return true;
  }

  /** 0 where no line ends. CR CR LF is what a CRLF written in text mode on Windows becomes. */
  lineEndLength(i: number): number {
    const { input, end } = this;
    if (input[i] !== CR) return input[i] === LF ? 1 : 0;
    if (i + 1 < end && input[i + 1] === LF) return 2;
    if (i + 2 < end && input[i + 1] === CR && input[i + 2] === LF) return 3;
    return this.dialect.bareCr ? 1 : 0;
  }

  private quoted(i: number, at: number, oneLine: boolean): 'closed' | 'open' | 'broken' {
    const { input, out, end, quote, escape } = this;
    let lineBreaks = 0;
    for (; ; i++) {
      if (i >= end) return 'open';
      let byte = input[i] ?? 0;
      if (byte === escape && (input[i + 1] === quote || input[i + 1] === escape)) byte = input[++i] ?? 0;
      else if (byte === quote) break;
      const letter = ESCAPE_LETTER[byte] ?? 0;
      if (letter === 0) {
        out[at++] = byte;
        continue;
      }
      out[at++] = BACKSLASH;
      out[at++] = letter;
      if (this.lineEndLength(i) !== 1) continue;
      if (oneLine) return 'broken';
      lineBreaks++;
    }
    for (i++; !this.isDelimiter(i) && this.lineEndLength(i) === 0; i++)
      if (input[i] !== SPACE) return 'broken';
    this.i = i;
    this.at = at;
    this.lineBreaks += lineBreaks;
    return 'closed';
  }

  private unquoted(i: number, at: number): boolean {
    const { input, out, end } = this;
    const { backslashes } = this.dialect;
    for (; !this.isDelimiter(i) && this.lineEndLength(i) === 0; i++) {
      let byte = input[i] ?? 0;
      if (byte === BACKSLASH && backslashes) {
        if (i + 2 >= end && !this.final) return false;
        if (i + 2 < end) {
          byte = this.unescaped(i + 1);
          i = this.i;
        } else {
          this.cutShort = true;
        }
      }
      const letter = ESCAPE_LETTER[byte] ?? 0;
      if (letter !== 0) out[at++] = BACKSLASH;
      out[at++] = letter || byte;
    }
    this.i = i;
    this.at = at;
    return true;
  }

  /** The byte that the escape after a backslash stands for. Leaves `this.i` at the escape's last byte. */
  private unescaped(i: number): number {
    const byte = this.input[i] ?? 0;
    this.i = i;
    if (byte === LF) this.lineBreaks++;
    const mayBeNumeric = byte >> 3 === 6 || byte === 0x78;
    const found = mayBeNumeric && NUMERIC_ESCAPE.exec(this.input.toString('latin1', i, i + 3));
    if (!found) return ESCAPED_BYTE[byte] || byte;
    this.i += found[0].length - 1;
    return (found[1] ? parseInt(found[1], 8) : parseInt(found[2] ?? '', 16)) & 0xff;
  }
}
