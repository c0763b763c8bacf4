// Where everything lies; each region ends where the next begins. Bytes are moved sixteen at a time, so loops
// read and write a little past what they use, and callers leave room for that.
const MB: i32 = 1 << 20;

/** What a call gives beside its return value. */
export const RESULTS: i32 = 1024;
/** For each byte of a code page, its UTF-8. */
export const TABLE: i32 = 2048;
export const COLUMNS: i32 = 4096;
/** The arrays of `Cells`. */
export const MARKS: i32 = 1 * MB;
export const FIRSTS: i32 = 2 * MB;
export const LINES: i32 = 3 * MB;
export const STARTS: i32 = 4 * MB;
export const DATA: i32 = 12 * MB;
/** Text before it is split, or after it is converted. */
export const TEXT: i32 = 22 * MB;
export const END: i32 = 32 * MB;

export const TAB: i32 = 0x09;
export const LF: i32 = 0x0a;
export const CR: i32 = 0x0d;
export const SPACE: i32 = 0x20;
export const COMMA: i32 = 0x2c;
export const MINUS: i32 = 0x2d;
export const POINT: i32 = 0x2e;
export const ZERO: i32 = 0x30;
export const BACKSLASH: i32 = 0x5c;
/** The two bytes of \N. */
export const NULL_CELL: i32 = 0x4e5c;

@inline
export function dataByte(i: i32): i32 {
  return load<u8>(i, DATA);
}

@inline
export function cellStart(cell: i32): i32 {
  return load<i32>(cell << 2, STARTS);
}

@inline
export function firstCell(row: i32): i32 {
  return load<i32>(row << 2, FIRSTS);
}

@inline
export function isNull(start: i32, length: i32): bool {
  return length == 2 && <i32>load<u16>(start, DATA) == NULL_CELL;
}
