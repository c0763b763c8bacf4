import {
  BACKSLASH,
  CR,
  DATA,
  FIRSTS,
  LF,
  LINES,
  MARKS,
  NULL_CELL,
  RESULTS,
  STARTS,
  TAB,
  TEXT,
} from './memory';

const EQUALS: i32 = 0x3d;
const SMALL_N: i32 = 0x6e;
const SMALL_R: i32 = 0x72;
const SMALL_T: i32 = 0x74;

let dialectDelimiter = 0;
let dialectQuote = 0;
let dialectBackslashes = false;
let dialectNull = 0;
let dialectNullLength = 0;
let mostCells = 0;

/** `quote` is -1 for none. `nullText` holds the at most four bytes of NULL's spelling. */
export function setDialect(
  delimiter: i32,
  quote: i32,
  backslashes: bool,
  nullText: i32,
  nullLength: i32,
  cells: i32,
): void {
  dialectDelimiter = delimiter;
  dialectQuote = quote;
  dialectBackslashes = backslashes;
  dialectNull = nullText;
  dialectNullLength = nullLength;
  mostCells = cells;
}

@inline
function textByte(i: i32): i32 {
  return load<u8>(i, TEXT);
}

/** Copies sixteen bytes, and gives a bit for each that is `stops`, a backslash or a control up to CR. */
@inline
function copy(i: i32, at: i32, stops: v128, backslashes: v128, controls: v128): i32 {
  const bytes = v128.load(i, TEXT);
  v128.store(at, bytes, DATA);
  const control = i8x16.eq(i8x16.min_u(bytes, controls), bytes);
  return i8x16.bitmask(v128.or(v128.or(i8x16.eq(bytes, stops), i8x16.eq(bytes, backslashes)), control));
}

/** What follows the backslash in COPY text; 0 for a control that is left to the caller. */
@inline
function escapeLetter(byte: i32): i32 {
  return byte == BACKSLASH
    ? BACKSLASH
    : byte == LF
      ? SMALL_N
      : byte == CR
        ? SMALL_R
        : byte == TAB
          ? SMALL_T
          : 0;
}

/**
 * Splits the rows of TEXT from `i` up to `end`, which follows a line feed, into cells. Gives the number of the
 * next row, and in RESULTS the position of its text and how many lines were passed.
 */
export function splitRows(
  i: i32,
  end: i32,
  at: i32,
  cell: i32,
  row: i32,
  mostRows: i32,
  mostBytes: i32,
  line: f64,
): i32 {
  const delimiter = dialectDelimiter;
  const quote = dialectQuote;
  const nullLength = dialectNullLength;
  const nullMask = <i32>(((<i64>1) << (<i64>nullLength * 8)) - 1);
  const delimiters = i8x16.splat(<i8>delimiter);
  const quotes = i8x16.splat(<i8>quote);
  const backslashes = i8x16.splat(<i8>BACKSLASH);
  const controls = i8x16.splat(<i8>CR);
  store<i32>(RESULTS, i);
  store<i32>(RESULTS + 4, 0);

  while (i < end && row < mostRows && at < mostBytes) {
    const rowStart = i;
    const rowCell = cell;
    let lines = 1;
    let byte = 0;
    while (true) {
      const start = i;
      const first = at;
      byte = textByte(i);
      if (byte == quote) {
        for (i++; ;) {
          if (i >= end) return row;
          const found = copy(i, at, quotes, backslashes, controls);
          if (found == 0) {
            i += 16;
            at += 16;
            continue;
          }
          i += ctz(found);
          at += ctz(found);
          if (i >= end) return row;
          byte = textByte(i++);
          if (byte == quote) {
            byte = textByte(i);
            if (byte != quote) break;
            i++;
            at++;
            continue;
          }
          const letter = escapeLetter(byte);
          if (letter == 0) return row;
          store<u16>(at, BACKSLASH | (letter << 8), DATA);
          at += 2;
          if (byte == LF) lines++;
        }
      } else {
        if (byte == EQUALS && textByte(i + 1) == quote) return row;
        while (true) {
          const found = copy(i, at, delimiters, backslashes, controls);
          if (found == 0) {
            i += 16;
            at += 16;
            continue;
          }
          i += ctz(found);
          at += ctz(found);
          byte = textByte(i);
          if (byte != BACKSLASH) break;
          let letter = BACKSLASH;
          if (dialectBackslashes) {
            letter = textByte(++i);
            const same = letter == BACKSLASH || letter == SMALL_N || letter == SMALL_R || letter == SMALL_T;
            if (!same && !isWholeNull(start, i + 1)) return row;
          }
          store<u16>(at, BACKSLASH | (letter << 8), DATA);
          at += 2;
          i++;
        }
        if (i - start == nullLength && (load<i32>(start, TEXT) & nullMask) == dialectNull) {
          store<u16>(first, NULL_CELL, DATA);
          at = first + 2;
        }
      }
      store<u8>(at++, TAB, DATA);
      store<i32>(++cell << 2, at, STARTS);
      if (byte != delimiter) break;
      if (cell - rowCell >= mostCells) return row;
      i++;
    }

    const empty = !dialectBackslashes && i - rowStart == cell - rowCell - 1;
    if (byte == CR) byte = textByte(++i);
    if (byte != LF) return row;
    store<u8>(at - 1, LF, DATA);
    store<u8>(row, empty, MARKS);
    const passed = load<i32>(RESULTS + 4);
    store<f64>(row << 3, line + <f64>passed, LINES);
    store<i32>(++row << 2, cell, FIRSTS);
    store<i32>(RESULTS, ++i);
    store<i32>(RESULTS + 4, passed + lines);
  }
  return row;
}

/** The bytes from `start` to `end` are \N, which spells NULL, and the value ends with them. */
@inline
function isWholeNull(start: i32, end: i32): bool {
  const spelled =
    dialectNullLength == 2 && dialectNull == NULL_CELL && <i32>load<u16>(start, TEXT) == NULL_CELL;
  const next = textByte(end);
  return spelled && end - start == 2 && (next == dialectDelimiter || next == LF || next == CR);
}
