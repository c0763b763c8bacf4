import { isAscii } from 'node:buffer';
import { isUnicode, loadIconv, UTF8 } from './names';

/** Takes whole characters of valid UTF-8, which it may write over. Gives the first that the encoding lacks, if any. */
export type Encoder = (utf8: Buffer) => Buffer | string;

const REPLACEMENT = '\uFFFD';

/** `characters` are those of the bytes 128 to 255; the others are ASCII. */
function singleByteEncoder(characters: string): Encoder {
  const bytes = new Uint8Array(0x10000);
  for (const [i, character] of [...characters].entries())
    if (character !== REPLACEMENT) bytes[character.charCodeAt(0)] = 128 + i;
  return (utf8) => {
    if (isAscii(utf8)) return utf8;
    let at = 0;
    for (let i = 0; i < utf8.length;) {
      const lead = utf8[i] ?? 0;
      if (lead < 0x80) {
        utf8[at++] = lead;
        i++;
        continue;
      }
      const length = Math.clz32(~lead << 24);
      let code = lead & (0x7f >> length);
      for (let k = 1; k < length; k++) code = (code << 6) | ((utf8[i + k] ?? 0) & 0x3f);
      const byte = bytes[code];
      if (!byte) return utf8.toString('utf8', i, i + length);
      utf8[at++] = byte;
      i += length;
    }
    return utf8.subarray(0, at);
  };
}

export async function encoderFor(encoding: string): Promise<Encoder> {
  if (encoding === UTF8) return (utf8) => utf8;
  const iconv = await loadIconv();
  const encode = (text: string) => iconv.encode(text, encoding, { addBOM: false });
  if (isUnicode(encoding)) return (utf8) => encode(utf8.toString());
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const characters = iconv.decode(everyByte, encoding);
  const keepsAscii = characters.startsWith(everyByte.toString('latin1', 0, 128));
  if (keepsAscii && characters.length === 256 && characters.split(REPLACEMENT).length < 50)
    return singleByteEncoder(characters.slice(128));

  const survives = (text: string, bytes = encode(text)) => iconv.decode(bytes, encoding) === text;
  return (utf8) => {
    const text = utf8.toString();
    const bytes = encode(text);
    return survives(text, bytes)
      ? bytes
      : ([...new Set(text)].find((character) => !survives(character)) ?? '');
  };
}
