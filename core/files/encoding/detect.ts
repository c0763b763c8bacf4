import { EncodingEvidence, type DetectedEncoding } from './evidence';
import { UTF8 } from './names';

/** How far a file is searched before it is read. What comes later is judged when the reading gets there. */
const SEARCH_BYTES = 64 << 20;
/** How far past the first byte that is not ASCII more evidence is sought. */
export const EVIDENCE_BYTES = 8 << 20;

const MARKS = {
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  efbbbf: UTF8,
  fffe: 'utf-16le',
  feff: 'utf-16be',
};

/** The encoding that a text's first bytes declare, and how many bytes do so. */
export function byteOrderMark(head: Buffer): { encoding: string; length: number } | undefined {
  const hex = head.toString('hex', 0, 4);
  const found = Object.entries(MARKS).find(([mark]) => hex.startsWith(mark));
  return found && { encoding: found[1], length: found[0].length / 2 };
}

/** Latin and Cyrillic letters in UTF-16 have a control byte on one side, which other text never has so often. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const pairs = Math.min(head.length, 4096) >> 1;
  let little = 0;
  let big = 0;
  for (let i = 0; i < pairs; i++) {
    if ((head[2 * i + 1] ?? 0) <= 4) little++;
    if ((head[2 * i] ?? 0) <= 4) big++;
  }
  if (!head.includes(0) || Math.abs(little - big) <= pairs * 0.6) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

/** Nothing, when a long text is ASCII as far as it was searched. `whole` is false if the chunks are only its head. */
export async function detectEncoding(
  chunks: AsyncIterable<Buffer>,
  file: string,
  whole: boolean,
): Promise<DetectedEncoding | undefined> {
  const evidence = new EncodingEvidence(file);
  let bytes = 0;
  let limit = SEARCH_BYTES;
  for await (const chunk of chunks) {
    const declared = bytes === 0 && (byteOrderMark(chunk)?.encoding ?? unmarkedUtf16(chunk));
    if (declared) return { encoding: declared };
    evidence.add(chunk);
    bytes += chunk.length;
    if (evidence.any) limit = Math.min(limit, bytes + EVIDENCE_BYTES);
    if (evidence.enough || bytes >= limit) return evidence.any ? evidence.verdict() : undefined;
  }
  return whole || evidence.any ? evidence.verdict() : undefined;
}
