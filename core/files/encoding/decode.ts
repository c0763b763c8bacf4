import { isAscii } from 'node:buffer';
import type { Notice } from '../../errors/notice';
import { Kernel, OVERRUN } from '../kernel/kernel';
import { byteOrderMark, EVIDENCE_BYTES } from './detect';
import { EncodingEvidence } from './evidence';
import { isUnicode, loadIconv, UTF8 } from './names';
import { strayUtf8 } from './stray-utf8';

/** Never part of UTF-8, so the row that holds it is refused, where U+FFFD would be stored. */
const INVALID = Buffer.from([0xff]);
const REPLACEMENT = /\uFFFD/;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Called without a chunk at the end. */
type Decoder = (chunk?: Buffer) => Buffer;

function utf8Of(text: string, undecoded: RegExp): Buffer {
  if (!undecoded.test(text)) return Buffer.from(text);
  return Buffer.concat(
    text.split(undecoded).flatMap((part, i) => [...(i ? [INVALID] : []), Buffer.from(part)]),
  );
}

/** `characters` are those of the bytes 0 to 255. */
function singleByteDecoder(characters: string, lent: boolean): Decoder {
  // Each entry holds up to three bytes of UTF-8, and in its top byte their number.
  const table = Int32Array.from(characters, (character) => {
    const bytes = utf8Of(character, REPLACEMENT);
    return bytes.readUIntLE(0, bytes.length) | (bytes.length << 24);
  });
  const keepsAscii = table.subarray(0, 128).every((entry, byte) => entry === (byte | (1 << 24)));
  let out = Buffer.alloc(0);
  return (chunk = Buffer.alloc(0)) => {
    if (keepsAscii && isAscii(chunk)) return chunk;
    if (out.length < chunk.length * 3 + 4) out = Buffer.allocUnsafeSlow(chunk.length * 3 + 4);
    const kernel = keepsAscii ? Kernel.get() : undefined;
    let at = 0;
    if (kernel && chunk.length * 3 + OVERRUN <= kernel.data.length) {
      kernel.table.set(table);
      kernel.text.fill(0, chunk.copy(kernel.text), chunk.length + OVERRUN);
      at = kernel.data.copy(out, 0, 0, kernel.loops.decode(chunk.length));
    } else {
      const view = new DataView(out.buffer);
      for (let i = 0; i < chunk.length; i++) {
        const entry = table[chunk[i] ?? 0] ?? 0;
        view.setInt32(at, entry, true);
        at += entry >> 24;
      }
    }
    return lent ? out.subarray(0, at) : Buffer.from(out.subarray(0, at));
  };
}

/** A detected code page must not be applied to words that are plainly in another encoding. */
function refusingUtf8(decode: Decoder): Decoder {
  return (chunk) => {
    const strays = chunk ? strayUtf8(chunk) : [];
    if (!chunk || strays.length === 0) return decode(chunk);
    const parts = [0, ...strays].map((start, i) => Buffer.from(decode(chunk.subarray(start, strays[i]))));
    return Buffer.concat(parts.flatMap((part, i) => (i ? [INVALID, part] : [part])));
  };
}

async function decoderFor(encoding: string, { lent = false, detected }: Decoding): Promise<Decoder> {
  if (encoding === UTF8) return (chunk) => chunk ?? Buffer.alloc(0);
  const iconv = await loadIconv();
  const everyByte = Array.from({ length: 256 }, (_, byte) =>
    iconv.decode(Buffer.from([byte]), encoding),
  ).join('');
  if (!isUnicode(encoding) && everyByte.length === 256 && everyByte.split(REPLACEMENT).length < 50) {
    const decode = singleByteDecoder(everyByte, lent);
    return detected ? refusingUtf8(decode) : decode;
  }

  const decoder = iconv.getDecoder(encoding);
  const undecoded = isUnicode(encoding) ? LONE_SURROGATE : REPLACEMENT;
  let halfPair = '';
  let bytes = 0;
  return (chunk) => {
    bytes += chunk?.length ?? 0;
    const text = halfPair + (chunk ? decoder.write(chunk) : (decoder.end() ?? ''));
    if (!chunk) return utf8Of(isUnicode(encoding) && bytes % 2 ? `${text}\uD800` : text, undecoded);
    halfPair = /[\uD800-\uDBFF]/.test(text.slice(-1)) ? text.slice(-1) : '';
    return utf8Of(halfPair ? text.slice(0, -1) : text, undecoded);
  };
}

export interface Decoding {
  readonly file: string;
  /** When absent, it is told from the first text that is not ASCII. */
  readonly encoding?: string;
  /** The user did not name it. */
  readonly detected?: boolean;
  /** A chunk, taken or given, is valid only until the next is asked for. */
  readonly lent?: boolean;
  readonly warn?: (warning: Notice) => void;
}

/** The text as UTF-8 without a byte-order mark. What cannot be decoded becomes invalid UTF-8. */
export async function* toUtf8(chunks: AsyncIterable<Buffer>, decoding: Decoding): AsyncGenerator<Buffer> {
  let decode = decoding.encoding === undefined ? undefined : await decoderFor(decoding.encoding, decoding);
  const evidence = new EncodingEvidence(decoding.file);
  const held: Buffer[] = [];
  let heldBytes = 0;
  let first = true;

  async function* release() {
    const { encoding, warning } = await evidence.verdict();
    if (warning) decoding.warn?.(warning);
    decode = await decoderFor(encoding, { ...decoding, detected: true });
    for (const chunk of held.splice(0)) yield decode(chunk);
  }

  for await (let chunk of chunks) {
    // A program that adds a mark may add it to a text that has one.
    while (first && byteOrderMark(chunk)?.encoding === UTF8)
      chunk = chunk.subarray(Buffer.byteLength('\uFEFF'));
    first = false;
    if (decode) yield decode(chunk);
    else if (held.length === 0 && isAscii(chunk)) yield chunk;
    else {
      evidence.add(chunk);
      held.push(Buffer.from(chunk));
      heldBytes += chunk.length;
      if (evidence.enough || heldBytes > EVIDENCE_BYTES) yield* release();
    }
  }
  if (held.length > 0) yield* release();
  if (decode) yield decode();
}
