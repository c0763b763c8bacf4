export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const CTRL_Z = 0x1a;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const EQUALS = 0x3d;
export const CAPITAL_N = 0x4e;
export const BACKSLASH = 0x5c;

export const isDigit = (byte: number | undefined) => ((byte ?? 0) - ZERO) >>> 0 <= 9;

function byteMap(from: string, to: string): Uint8Array {
  const map = new Uint8Array(256);
  for (let i = 0; i < from.length; i++) map[from.charCodeAt(i)] = to.charCodeAt(i);
  return map;
}

/** For a byte that COPY text must escape, what follows the backslash; else 0. */
export const ESCAPE_LETTER = byteMap('\\\n\r\t', '\\nrt');
/** For a letter after a backslash in COPY text, the byte that it stands for; else 0. */
export const ESCAPED_BYTE = byteMap('bfnrtv', '\b\f\n\r\t\v');
