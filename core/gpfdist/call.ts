import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Channel } from './endpoint';
import { printable } from './frames';

/** A request that came with a live token. */
export interface Call {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** What follows the token in the path. */
  readonly rest: string;
}

/** A channel, less its place on the listener. */
export interface Handler extends Omit<Channel, 'url'> {
  answer(call: Call): void;
}

export interface Caller {
  readonly scan: string;
  readonly segment: number;
  readonly segmentCount: number;
}

/** The most that one channel keeps in memory, give or take a block, however many segments there are. */
export const BUFFER_BYTES = 32 << 20;

const MOST_SEGMENTS = 32767;

export function wholeNumber(text: string | string[] | undefined): number | undefined {
  return typeof text === 'string' && /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}

export function callerOf({ request: { headers }, rest }: Call): Caller | undefined {
  const scan = [headers['x-gp-xid'], headers['x-gp-cid'], headers['x-gp-sn']];
  const segment = wholeNumber(headers['x-gp-segment-id']);
  const segmentCount = wholeNumber(headers['x-gp-segment-count']) ?? 0;
  if (rest !== '' || !scan.every(Boolean) || segment === undefined || segment > MOST_SEGMENTS)
    return undefined;
  return { scan: scan.join('\n'), segment, segmentCount };
}

/** A segment fails its statement quoting the status line, so the reason goes there. */
export function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, printable(reason), { Connection: 'close', 'Content-Length': 0 }).end();
}
