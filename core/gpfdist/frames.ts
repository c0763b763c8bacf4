const HEAD_BYTES = 5;

function frame(type: string, payload: Buffer, length = payload.length): Buffer {
  const bytes = Buffer.allocUnsafe(HEAD_BYTES + payload.length);
  bytes.write(type);
  bytes.writeUInt32BE(length, 1);
  payload.copy(bytes, HEAD_BYTES);
  return bytes;
}

const NOTHING = Buffer.alloc(0);
const FILE_FRAME = frame('F', Buffer.from('plumline'));

export const END_FRAME = frame('D', NOTHING);

/** All that goes before a block's bytes. Without the file name, segments apply the line number too early. */
export function blockHead(firstLine: number, bytes: number): Buffer {
  const line = Buffer.allocUnsafe(8);
  line.writeBigUInt64BE(BigInt(firstLine));
  return Buffer.concat([FILE_FRAME, frame('L', line), frame('D', NOTHING, bytes)]);
}

export function errorFrame(message: string): Buffer {
  return frame('E', Buffer.from(printable(message)));
}

/** Fit for a status line, and for a server log in any encoding. */
export function printable(message: string): string {
  return message.replace(/[^ -~]/g, '?').slice(0, 400) || 'failed';
}
