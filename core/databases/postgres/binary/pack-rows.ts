import type { Block } from '../../../rows/block';
import { Cursor } from './cursor';
import { packDate, packTimestamp } from './moments';
import { packBigint, packDouble, packInteger, packNumeric, packSmallint } from './numbers';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const BACKSLASH = 0x5c;
const UPPER_N = 0x4e;
const ESCAPED = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\\': '\\' }).map(
    ([letter, meant]) => [letter.charCodeAt(0), meant.charCodeAt(0)],
  ),
);
/** The most that a value's binary form, with its length, is longer than its text. */
const GROWTH = 16;

/** Types that the server is slow to parse, by their names in its catalog. */
export const SLOW_TYPES = ['float8', 'numeric', 'date', 'timestamp', 'timestamptz'] as const;
export const PACKED_TYPES = [
  ...SLOW_TYPES,
  'bool',
  'int2',
  'int4',
  'int8',
  'text',
  'varchar',
  'bpchar',
] as const;
export type PackedType = (typeof PACKED_TYPES)[number];

function packBoolean(cursor: Cursor): boolean {
  const truth = cursor.take(0x74);
  cursor.out[cursor.room(1)] = truth ? 1 : 0;
  return truth || cursor.take(0x66);
}

/** Whether one of four bytes is a backslash, or a control character up to the carriage return. */
function holdsSpecial(word: number): boolean {
  const slashless = word ^ 0x5c5c5c5c;
  return ((((word - 0x0e0e0e0e) & ~word) | ((slashless - 0x01010101) & ~slashless)) & 0x80808080) !== 0;
}

function packText(cursor: Cursor): boolean {
  const { text, out, words, view } = cursor;
  let { at } = cursor;
  let to = cursor.to + 4;
  for (
    let word, last = text.length - 4;
    at <= last && !holdsSpecial((word = words.getInt32(at, true)));
    at += 4, to += 4
  )
    view.setInt32(to, word, true);
  for (let byte; (byte = text[at] ?? LINE_FEED) > RETURN || (byte !== TAB && byte !== LINE_FEED); at++) {
    if (byte === BACKSLASH) byte = ESCAPED.get(text[++at] ?? 0) ?? -1;
    else if (byte === RETURN) return false;
    if (byte < 0) return false;
    out[to++] = byte;
  }
  cursor.at = at;
  cursor.room(to - cursor.to - 4);
  return true;
}

/** Calls through a table of functions would not be inlined. */
function packValue(cursor: Cursor, type: PackedType | undefined): boolean {
  if (cursor.text[cursor.at] === BACKSLASH && cursor.text[cursor.at + 1] === UPPER_N) {
    cursor.view.setInt32(cursor.to, -1);
    cursor.at += 2;
    cursor.to += 4;
    return true;
  }
  switch (type) {
    case 'int8':
      return packBigint(cursor);
    case 'numeric':
      return packNumeric(cursor);
    case 'int4':
      return packInteger(cursor);
    case 'date':
      return packDate(cursor);
    case 'timestamp':
    case 'timestamptz':
      return packTimestamp(cursor, type === 'timestamptz');
    case 'float8':
      return packDouble(cursor);
    case 'bool':
      return packBoolean(cursor);
    case 'int2':
      return packSmallint(cursor);
    default:
      return packText(cursor);
  }
}

/**
 * Turns blocks into the rows of a binary COPY. It gives nothing for a block with a value that is not spelt as
 * the server would print it, and each result is overwritten by the next.
 */
export function createRowPacker(types: readonly PackedType[]): (block: Block) => Block | undefined {
  let out = Buffer.alloc(0);
  return ({ data, rows }) => {
    const most = data.length + rows * (2 + GROWTH * types.length);
    if (out.length < most) out = Buffer.allocUnsafeSlow(Math.ceil(1.1 * most));
    const cursor = new Cursor(data, out);
    for (let row = 0; row < rows; row++) {
      cursor.view.setInt16(cursor.to, types.length);
      cursor.to += 2;
      for (let column = 0, last = types.length - 1; column <= last; column++)
        if (!packValue(cursor, types[column]) || !cursor.take(column < last ? TAB : LINE_FEED))
          return undefined;
    }
    return cursor.at === data.length ? { data: out.subarray(0, cursor.to), rows } : undefined;
  };
}
