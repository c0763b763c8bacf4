import { request, type IncomingMessage } from 'node:http';
import { request as requestTls } from 'node:https';
import { buffer } from 'node:stream/consumers';

export interface SegmentCall {
  segment?: number;
  segments?: number;
  scan?: string;
  headers?: Record<string, string | number>;
  /** More options for the request, such as TLS files or a signal. */
  options?: object;
}

/** Begins a request as a Greenplum segment makes it. */
function openCall(url: string, method: string, call: SegmentCall = {}) {
  const { segment = 0, segments = 1, scan = '0' } = call;
  const target = url.replace(/^gpfdist/, 'http');
  const headers = {
    'X-GP-XID': '6-0000000003',
    'X-GP-CID': '3',
    'X-GP-SN': scan,
    'X-GP-SEGMENT-ID': segment,
    'X-GP-SEGMENT-COUNT': segments,
    'X-GP-PROTO': method === 'GET' ? 1 : 0,
    ...call.headers,
  };
  const sent = (target.startsWith('https') ? requestTls : request)(target, {
    method,
    headers,
    agent: false,
    ...call.options,
  });
  const reply = new Promise<IncomingMessage>((resolve, reject) =>
    sent.on('response', resolve).on('error', reject),
  );
  reply.catch(() => {});
  return { sent, reply };
}

export function get(url: string, call?: SegmentCall) {
  const { sent, reply } = openCall(url, 'GET', call);
  sent.end();
  return reply;
}

export function openPost(url: string, sequence: number, bytes: number, call: SegmentCall = {}) {
  const headers = { 'X-GP-SEQ': sequence, 'Content-Length': bytes, ...call.headers };
  return openCall(url, 'POST', { ...call, headers });
}

export async function post(url: string, sequence: number, body: string | Buffer = '', call?: SegmentCall) {
  const { sent, reply } = openPost(url, sequence, Buffer.byteLength(body), call);
  sent.end(body);
  return (await reply).resume();
}

export const DONE = { 'X-GP-DONE': 1 };

/** The data frames of a load, each with its first line. Throws wherever a segment would fail its statement. */
export async function* dataFrames(body: AsyncIterable<Buffer> | Iterable<Buffer>) {
  let chunks: Buffer[] = [];
  let held = 0;
  let wanted = 5;
  let line: number | undefined;
  let named = false;
  for await (const chunk of body) {
    chunks.push(chunk);
    held += chunk.length;
    while (held >= wanted) {
      const bytes = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      chunks = [bytes];
      wanted = 5 + bytes.readUInt32BE(1);
      if (held < wanted) break;
      const [type, payload] = [String.fromCharCode(bytes[0]), bytes.subarray(5, wanted)];
      [chunks, held, wanted] = [[bytes.subarray(wanted)], held - wanted, 5];
      if (!'FOLD'.includes(type)) throw new Error(`gpfdist error - ${payload}`);
      if (type === 'F') named = true;
      if (type === 'L' && named) line = Number(payload.readBigUInt64BE());
      if (type !== 'D') continue;
      if (payload.length === 0) return;
      yield { line, data: payload };
      [line, named] = [undefined, false];
    }
  }
  throw new Error('gpfdist error: server closed connection');
}

/** All that one segment reads of a load, as text. */
export async function readLoad(url: string, call?: SegmentCall) {
  const reply = await get(url, call);
  if (reply.statusCode !== 200) throw new Error(`${reply.statusCode} ${reply.statusMessage}`);
  const pieces: { line?: number; text: string }[] = [];
  for await (const { line, data } of dataFrames(reply)) pieces.push({ line, text: String(data) });
  return { pieces, text: pieces.map(({ text }) => text).join('') };
}

export async function readBody(url: string) {
  const reply = await get(url);
  if (reply.statusCode !== 200) throw new Error(`${reply.statusCode} ${reply.statusMessage}`);
  return String(await buffer(reply));
}
