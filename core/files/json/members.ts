import { isUtf8 } from 'node:buffer';
import type { Text } from '../../errors/notice';
import { FAULTS } from './problems';

/** A record's keys, each with its value exactly as the file spells it. */
export type Members = Map<string, string>;

const [SPACE, QUOTE, COMMA, COLON, BACKSLASH] = [0x20, 0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
/** Python writes these bare, though JSON has no such words. Strings are matched only to be passed over. */
const STRING_OR_NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"|(NaN|-?Infinity)/g;

export function stringOf(spelling: string): string {
  return spelling.includes('\\') ? (JSON.parse(spelling) as string) : spelling.slice(1, -1);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  for (let code; (code = text.charCodeAt(at)) !== QUOTE;) at += code === BACKSLASH ? 2 : 1;
  return at;
}

/** `JSON.parse` would round the numbers, so it only vouches for the text, which is then cut at its top level. */
function cut(object: string): Members | Text {
  const members: Members = new Map();
  let key: string | undefined;
  let start = 1;
  for (let at = 1, depth = 1; depth > 0; at++) {
    const code = object.charCodeAt(at);
    if (code <= SPACE) continue;
    if (code === QUOTE) at = closingQuote(object, at);
    else if (code === OPEN_OBJECT || code === OPEN_ARRAY) depth++;
    else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) depth--;
    if (depth === 1 && code === COLON) {
      key = stringOf(object.slice(start, at).trim());
      if (members.has(key)) return FAULTS.repeatedKey(key);
      start = at + 1;
    } else if (key !== undefined && (depth === 0 || (depth === 1 && code === COMMA))) {
      members.set(key, object.slice(start, at).trim());
      start = at + 1;
    }
  }
  return members;
}

function hasLoneSurrogate(members: Members): boolean {
  const strings = [...members.values()].filter((value) => value.startsWith('"')).map(stringOf);
  return [...members.keys(), ...strings].some((text) => /\p{Surrogate}/u.test(text));
}

/** The members of a JSON object, or what is wrong with it. */
export function readMembers(bytes: Buffer): Members | Text {
  if (!isUtf8(bytes)) return FAULTS.bytes;
  let text = bytes.toString();
  if (!isJson(text)) {
    text = text.replace(STRING_OR_NON_FINITE, (found, word?: string) => (word ? `"${word}"` : found));
    if (!isJson(text)) return FAULTS.syntax;
  }
  if (!text.startsWith('{')) return FAULTS.notObject;
  const members = cut(text);
  const halved = members instanceof Map && /\\ud[89a-f]/i.test(text) && hasLoneSurrogate(members);
  return halved ? FAULTS.surrogate : members;
}
