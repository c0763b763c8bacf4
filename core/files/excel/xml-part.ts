import { SaxesParser } from 'saxes';
import { PlumlineError, messageOf } from '../../errors/plumline-error';
import type { Archive } from './archive';
import { MAX_HELD_BYTES, MAX_NODE_BYTES } from './limits';
import { damaged } from './problems';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Gets element names without their prefix, so transitional, strict and prefixed workbooks read alike. */
export interface XmlVisitor {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  instruction?(target: string, body: string): void;
}

export const localName = (name: string) => name.slice(name.indexOf(':') + 1);

function decoderFor(head: Buffer) {
  const encoding = head[0] === 0xff ? 'utf-16le' : head[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true });
}

/** Feeds a part to the visitor, pausing after each chunk so that the caller can take what has gathered. */
export async function* walkPart(
  archive: Archive,
  part: string,
  maxBytes: number,
  visitor: XmlVisitor,
): AsyncGenerator<void> {
  let sinceTag = 0;
  const parser = new SaxesParser<{ xmlns: false; position: false }>({ xmlns: false, position: false });
  parser.on('opentag', ({ name, attributes }) => {
    sinceTag = 0;
    visitor.open(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => visitor.close?.(localName(name)));
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('processinginstruction', ({ target, body }) => visitor.instruction?.(target, body));

  let decoder: ReturnType<typeof decoderFor> | undefined;
  try {
    for await (const chunk of archive.read(part, maxBytes)) {
      sinceTag += chunk.length;
      if (sinceTag > MAX_NODE_BYTES) throw new Error('a value is longer than any cell can be');
      decoder ??= decoderFor(chunk);
      parser.write(decoder.decode(chunk, { stream: true }));
      yield;
    }
    parser.close();
  } catch (error) {
    archive.signal.throwIfAborted();
    throw error instanceof PlumlineError ? error : damaged(archive.name, `${part}: ${messageOf(error)}`);
  }
}

export async function visitPart(archive: Archive, part: string, visitor: XmlVisitor): Promise<void> {
  const walk = walkPart(archive, part, MAX_HELD_BYTES, visitor);
  while (!(await walk.next()).done);
}
