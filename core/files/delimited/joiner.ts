import { movableBuffer } from '../../workers/messages';
import {
  APOSTROPHE,
  BACKSLASH,
  CAPITAL_N,
  COMMA,
  CR,
  CTRL_Z,
  ESCAPED_BYTE,
  LF,
  POINT,
  QUOTE,
  TAB,
} from '../ascii';

export interface JoinStyle {
  readonly delimiter: string;
  readonly lineEnd: string;
  readonly nullText: string;
  /** PostgreSQL's text format, in place of quoting. */
  readonly backslashes: boolean;
  /** By column: whether a value that a spreadsheet would run gets an apostrophe before it. */
  readonly guarded: readonly boolean[];
  /** By column: whether its decimal point becomes a comma. */
  readonly decimalComma: readonly boolean[];
}

const FORMULA_STARTS = new Set(Buffer.from('=+-@\t\r'));

/** Turns COPY text into delimited text, quoting a value only where it must. */
export class Joiner {
  /** The rows joined so far. */
  rows = 0;
  private out = Buffer.alloc(0);
  private readonly delimiter: Buffer;
  private readonly lineEnd: Buffer;
  private readonly nullText: Buffer;
  /** The bytes at which plain copying stops. */
  private readonly stops = new Uint8Array(256);

  constructor(private readonly style: JoinStyle) {
    this.delimiter = Buffer.from(style.delimiter);
    this.lineEnd = Buffer.from(style.lineEnd);
    this.nullText = Buffer.from(style.nullText);
    const special = style.backslashes ? [] : [QUOTE, CR, CTRL_Z];
    for (const byte of [TAB, LF, BACKSLASH, this.delimiter[0] ?? TAB, ...special]) this.stops[byte] = 1;
  }

  join(data: Buffer): Buffer {
    const { stops, delimiter, lineEnd, nullText, style } = this;
    const room = data.length * (4 + Math.max(delimiter.length, lineEnd.length, nullText.length));
    if (this.out.length < room) this.out = Buffer.allocUnsafeSlow(room);
    const { out } = this;
    let at = 0;
    let column = 0;
    for (let i = 0; i < data.length; i++) {
      const start = i;
      const first = at;
      for (let byte = data[i] ?? LF; stops[byte] === 0; byte = data[++i] ?? LF) out[at++] = byte;
      const plain = data[i] === TAB || data[i] === LF;
      while (i < data.length && data[i] !== TAB && data[i] !== LF) i++;

      if (i - start === 2 && data[start] === BACKSLASH && data[start + 1] === CAPITAL_N) {
        at = put(nullText, out, first);
      } else if (style.backslashes) {
        if (!plain) at = this.escaped(data, start, i, first);
      } else {
        const guard = style.guarded[column] === true && FORMULA_STARTS.has(firstByte(data, start, i));
        const likeNull =
          i === start || (i - start === nullText.length && nullText.compare(data, start, i) === 0);
        const comma = style.decimalComma[column] === true;
        if (!plain || guard || likeNull || (comma && delimiter[0] === COMMA))
          at = this.quoted(data, start, i, first, guard);
        if (comma) for (let k = first; k < at; k++) if (out[k] === POINT) out[k] = COMMA;
      }

      if (data[i] === TAB) {
        at = put(delimiter, out, at);
        column++;
      } else {
        at = put(lineEnd, out, at);
        column = 0;
        this.rows++;
      }
    }
    const joined = movableBuffer(at);
    out.copy(joined, 0, 0, at);
    return joined;
  }

  private quoted(data: Buffer, start: number, end: number, at: number, guard: boolean): number {
    const { out } = this;
    out[at++] = QUOTE;
    if (guard) out[at++] = APOSTROPHE;
    for (let i = start; i < end; i++) {
      const byte = firstByte(data, i, end);
      if (data[i] === BACKSLASH) i++;
      if (byte === QUOTE) out[at++] = QUOTE;
      out[at++] = byte;
    }
    out[at++] = QUOTE;
    return at;
  }

  private escaped(data: Buffer, start: number, end: number, at: number): number {
    const { out, delimiter } = this;
    for (let i = start; i < end; i++) {
      if (data[i] === BACKSLASH) out[at++] = data[i++] ?? 0;
      else if (data[i] === delimiter[0]) out[at++] = BACKSLASH;
      out[at++] = data[i] ?? 0;
    }
    return at;
  }
}

function firstByte(data: Buffer, start: number, end: number): number {
  if (start === end) return 0;
  if (data[start] !== BACKSLASH) return data[start] ?? 0;
  const letter = data[start + 1] ?? 0;
  return ESCAPED_BYTE[letter] || letter;
}

function put(bytes: Buffer, out: Buffer, at: number): number {
  for (let i = 0; i < bytes.length; i++) out[at++] = bytes[i] ?? 0;
  return at;
}
