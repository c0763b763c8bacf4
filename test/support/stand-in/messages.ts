// The little of PostgreSQL's wire protocol that the stand-in needs.

export interface Message {
  /** Empty for a client's first packets, which have no type. */
  type: string;
  body: Buffer;
}

export const STARTUP = { session: 196608, cancel: 80877102 };

export function encode(type: string, body: string | Buffer = '') {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(Buffer.byteLength(body) + 4);
  return Buffer.concat([Buffer.from(type), length, Buffer.from(body)]);
}

/** The messages that each read completes. */
export async function* messagesOf(stream: AsyncIterable<Buffer>, side: 'client' | 'server') {
  let typeBytes = side === 'client' ? 0 : 1;
  let chunks: Buffer[] = [];
  let missing = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    if ((missing -= chunk.length) > 0) continue;
    let bytes = Buffer.concat(chunks);
    const messages: Message[] = [];
    while (bytes.length >= typeBytes + 4) {
      const end = typeBytes + bytes.readUInt32BE(typeBytes);
      if ((missing = end - bytes.length) > 0) break;
      const body = bytes.subarray(typeBytes + 4, end);
      messages.push({ type: bytes.toString('latin1', 0, typeBytes), body });
      if (typeBytes === 0 && body.readUInt32BE() === STARTUP.session) typeBytes = 1;
      bytes = bytes.subarray(end);
    }
    chunks = [bytes];
    yield messages;
  }
}

/** An ErrorResponse, with its fields by their letters. */
export class SqlError extends Error {
  constructor(readonly fields: Record<string, string>) {
    super(fields.M);
  }

  static of(code: string, message: string) {
    return new SqlError({ S: 'ERROR', V: 'ERROR', C: code, M: message });
  }

  static parse(body: Buffer) {
    const fields = String(body).split('\0').filter(Boolean);
    return new SqlError(Object.fromEntries(fields.map((field) => [field[0], field.slice(1)])));
  }

  encode() {
    const fields = Object.entries(this.fields).map(([letter, text]) => `${letter}${text}\0`);
    return encode('E', `${fields.join('')}\0`);
  }
}
