import { isAscii, isUtf8 } from 'node:buffer';
import type { Notice } from '../../errors/notice';
import { scoreWord } from './code-page-score';
import { loadIconv, UTF8 } from './names';
import { ambiguousEncoding, encodingAssumed } from './problems';

export interface DetectedEncoding {
  readonly encoding: string;
  readonly warning?: Notice;
}

/** Each with how much rarer than the commonest it is, as a score. */
const CODE_PAGES = { 'windows-1251': 0, 'windows-1252': 0, cp866: -1.5, 'koi8-r': -2.5 };
const CLEAR_LEAD = 3;
const ENOUGH_BYTES = 400;
/** A text that has only repeated its words for so long is unlikely to bring new ones. */
const ENOUGH_REPEATS = 4000;
const WORDS_PER_CHUNK = 5000;
/** Mean scores of a byte. Real text has about -3.2, and text in another script less than -4. */
const FIT = { sure: -3.6, least: -4.2, leastForFew: -6, few: 12 };

const WORD = /[a-z\d]{0,2}[\x80-\xff](?:[a-z\d]{0,2}[\x80-\xff]){0,60}[\x80-\xbf]{0,3}[a-z\d]{0,2}/gi;
const highBytes = (word: string) => word.replace(/[^\x80-\xff]/g, '').length;

/** Gathers the words of a text that are not ASCII, to tell its encoding from. */
export class EncodingEvidence {
  /** As Latin-1, a character for each byte. */
  private readonly utf8Words = new Set<string>();
  private readonly otherWords = new Set<string>();
  private otherBytes = 0;
  private repeats = 0;
  private tail: Buffer = Buffer.alloc(0);

  constructor(private readonly file: string) {}

  get any(): boolean {
    return this.utf8Words.size + this.otherWords.size + this.tail.length > 0;
  }

  get enough(): boolean {
    const repetitive = this.repeats >= ENOUGH_REPEATS && this.otherBytes >= FIT.few;
    return this.isUtf8() || this.otherBytes >= ENOUGH_BYTES || repetitive;
  }

  add(chunk: Buffer): void {
    if (this.tail.length === 0 && isAscii(chunk)) return;
    const bytes = Buffer.concat([this.tail, chunk]);
    let end = bytes.length;
    while (end > 0 && end > bytes.length - 256 && (bytes[end - 1] ?? 0) > 0x7f) end--;
    this.tail = bytes.subarray(end);
    this.addWords(bytes.subarray(0, end));
  }

  /** Throws when no encoding fits, or when two fit about as well. */
  async verdict(): Promise<DetectedEncoding> {
    this.addWords(this.tail);
    if (this.otherWords.size === 0 || this.isUtf8()) return { encoding: UTF8 };
    const iconv = await loadIconv();
    const words = [...this.otherWords]
      .sort((a, b) => b.length - a.length)
      .map((w) => Buffer.from(w, 'latin1'));
    const [best, ...others] = Object.entries(CODE_PAGES)
      .map(([encoding, rarity]) => {
        const read = words.map((word) => iconv.decode(word, encoding));
        const score = read.reduce((sum, word) => sum + scoreWord(word), 0);
        return { encoding, word: read[0] ?? '', text: read.join(' '), score, rank: score + rarity };
      })
      .sort((a, b) => b.rank - a.rank);
    if (!best) return { encoding: UTF8 };

    const fit = best.score / this.otherBytes;
    const rivals = others.filter(({ text, rank }) => text !== best.text && best.rank - rank < CLEAR_LEAD);
    const fits = fit >= (this.otherBytes < FIT.few ? FIT.leastForFew : FIT.least);
    if (rivals.length > 0 || !fits) {
      const { analyse } = await import('chardet');
      const suggested = fits
        ? []
        : analyse(Buffer.from([...this.otherWords].join(' '), 'latin1')).slice(0, 2);
      const names = [
        ...suggested.map(({ name }) => name.toLowerCase()),
        ...[best, ...rivals].map((r) => r.encoding),
      ];
      const readings = [...new Set(names)]
        .filter((name) => iconv.encodingExists(name))
        .map((name) => [name, iconv.decode(words[0] ?? this.tail, name)] as const);
      throw ambiguousEncoding(this.file, readings);
    }
    // The code pages of central Europe, the Baltic and Turkey cannot be told from the western one.
    const doubtful = fit < FIT.sure || best.encoding === 'windows-1252';
    const warning = doubtful ? encodingAssumed(this.file, best.encoding, best.word) : undefined;
    return { encoding: best.encoding, warning };
  }

  /** Other encodings make valid UTF-8 only by rare chance, so a few invalid words are damage. */
  private isUtf8(): boolean {
    const bytes = [...this.utf8Words].reduce((sum, word) => sum + highBytes(word), 0);
    return bytes > 0 && bytes * 4 >= this.otherBytes;
  }

  private addWords(bytes: Buffer): void {
    let count = 0;
    const most = isUtf8(bytes) ? 50 : WORDS_PER_CHUNK;
    for (const [found] of bytes.toString('latin1').matchAll(WORD)) {
      if (++count > most || this.otherBytes >= ENOUGH_BYTES) return;
      const word = found.replace(/\d/g, '0');
      this.repeats = this.otherWords.has(word) ? this.repeats + 1 : 0;
      if (this.repeats > 0) continue;
      if (isUtf8(Buffer.from(word, 'latin1'))) {
        this.utf8Words.add(word);
      } else {
        this.otherWords.add(word);
        this.otherBytes += highBytes(word);
      }
    }
  }
}
