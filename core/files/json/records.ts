import type { FormatInput } from '../format';
import { MAX_ROW_BYTES } from '../limits';
import { recordTooLong, strayText, unfinished } from './problems';

/** The bytes of one would-be JSON value, not yet checked, and the line where they start. */
interface JsonRecord {
  readonly bytes: Buffer;
  readonly line: number;
}

/** `lines` survives a broken record; `array` and `sequence` allow a record to span lines. */
export type Framing = 'lines' | 'array' | 'sequence';

const HEAD_BYTES = 1 << 16;
const [LF, CR, SPACE, QUOTE, COMMA, BACKSLASH] = [0x0a, 0x0d, 0x20, 0x22, 0x2c, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** Goes by the content, since `.json` and `.jsonl` are used for one another. */
export async function detectFraming(input: FormatInput): Promise<Framing> {
  let head = '';
  for await (const chunk of input.text()) {
    head = (head + chunk.toString('latin1')).trimStart();
    if (head.length >= HEAD_BYTES) break;
  }
  if (head.startsWith('[')) return 'array';
  // A record spans lines when its first line is left open and the second goes on with a key.
  return /^\{([^\r\n]*[,[{])?[ \t]*[\r\n]\s*"/.test(head) || /^\{[^\r\n]*\[\s*[\r\n]\s+\{/.test(head)
    ? 'sequence'
    : 'lines';
}

/** Cuts a stream of bytes into records by counting brackets, leaving all other checks to the parser. */
class Splitter {
  private readonly pieces: Buffer[] = [];
  private pendingBytes = 0;
  private line = 1;
  private previous = 0;
  /** Where the open record starts; zero between records. */
  private recordLine = 0;
  private depth = 0;
  private inString = false;
  private escaped = false;
  private arrayLine = 0;
  private arrayClosed = false;

  constructor(
    private readonly file: string,
    private readonly framing: Framing,
  ) {}

  split(chunk: Buffer): JsonRecord[] {
    const records: JsonRecord[] = [];
    const byLine = this.framing === 'lines';
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at] ?? 0;
      if (this.recordLine === 0 && byte > SPACE && this.startsRecord(byte)) {
        this.recordLine = this.line;
        start = at;
      }
      if (this.recordLine > 0) {
        const end = byLine ? (byte === LF || byte === CR ? at : -1) : this.endOfValue(byte, at);
        if (end >= 0) records.push(this.take(chunk.subarray(start, end)));
      }
      if (byte === CR || (byte === LF && this.previous !== CR)) this.line++;
      this.previous = byte;
    }
    if (this.recordLine > 0) this.hold(chunk.subarray(start));
    return records;
  }

  finish(): JsonRecord[] {
    const open = this.depth > 0 || this.inString;
    if (open) throw unfinished(this.file, this.recordLine);
    if (this.arrayLine > 0 && !this.arrayClosed) throw unfinished(this.file, this.arrayLine);
    return this.recordLine > 0 ? [this.take(Buffer.alloc(0))] : [];
  }

  private startsRecord(byte: number): boolean {
    if (this.framing === 'lines') return true;
    if (this.framing === 'sequence') return byte !== COMMA;
    if (this.arrayClosed) throw strayText(this.file, this.line);
    if (this.arrayLine === 0) this.arrayLine = this.line;
    else if (byte === CLOSE_ARRAY) this.arrayClosed = true;
    else return byte !== COMMA;
    return false;
  }

  /** The index after the record's last byte, or -1 while it goes on. */
  private endOfValue(byte: number, at: number): number {
    if (this.inString) {
      this.inString = this.escaped || byte !== QUOTE;
      this.escaped = !this.escaped && byte === BACKSLASH;
    } else if (byte === QUOTE) this.inString = true;
    else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) this.depth++;
    else if (this.depth > 0) {
      if ((byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) && --this.depth === 0) return at + 1;
    } else if (byte === COMMA || byte === CLOSE_ARRAY) {
      this.arrayClosed = byte === CLOSE_ARRAY;
      return at;
    }
    return -1;
  }

  private hold(piece: Buffer): void {
    this.pieces.push(piece);
    this.pendingBytes += piece.length;
    if (this.pendingBytes > MAX_ROW_BYTES)
      throw recordTooLong(this.file, this.recordLine, MAX_ROW_BYTES >> 20);
  }

  private take(last: Buffer): JsonRecord {
    const bytes = this.pieces.length > 0 ? Buffer.concat([...this.pieces.splice(0), last]) : last;
    const line = this.recordLine;
    this.recordLine = this.pendingBytes = 0;
    return { bytes, line };
  }
}

export async function* readRecords(
  input: FormatInput,
  framing: Framing,
  signal: AbortSignal,
): AsyncGenerator<JsonRecord[]> {
  const splitter = new Splitter(input.name, framing);
  for await (const chunk of input.text()) {
    signal.throwIfAborted();
    yield splitter.split(chunk);
  }
  yield splitter.finish();
}
