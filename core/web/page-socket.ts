import type { WebSocket } from 'ws';
import * as z from 'zod';
import type { Api } from '../api/contract';
import type { CoreMessage } from '../api/socket-messages';
import { PageCalls } from './page-calls';

const messageSchema = z.object({
  kind: z.enum(['call', 'abort']),
  id: z.number(),
  method: z.unknown().optional(),
  input: z.unknown().optional(),
});

const heartbeatMs = 10_000;
const policyViolation = 1008;
const backlogBytes = 1 << 20;

function parse(text: string): z.infer<typeof messageSchema> | undefined {
  try {
    return messageSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Answers a page's calls and tells it of events, until it goes. */
export function attendPage(socket: WebSocket, api: Api): void {
  const calls = new PageCalls(api);
  const send = (message: CoreMessage) => socket.send(JSON.stringify(message));
  const heartbeat = setInterval(() => send({ kind: 'heartbeat' }), heartbeatMs);
  const unsubscribe = api.subscribe((event) => {
    // The next figures supersede these, so a page that lags need not cost memory.
    const skippable = event.kind === 'run' && event.event.kind === 'progress';
    if (!skippable || socket.bufferedAmount < backlogBytes) send({ kind: 'event', event });
  });

  socket.on('message', (data: Buffer) => {
    const message = parse(data.toString());
    if (!message) return socket.close(policyViolation);
    const { kind, id, method, input } = message;
    if (kind === 'abort') calls.abort(id);
    else void calls.call(id, method, input).then((reply) => send({ kind: 'reply', id, reply }));
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => {
    clearInterval(heartbeat);
    unsubscribe();
    calls.abortAll();
  });
}
