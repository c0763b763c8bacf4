import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { refuse, type Handler } from './call';

/** PEM text. Callers must show a certificate signed by `ca`. */
export interface TlsIdentity {
  readonly cert: string;
  readonly key: string;
  readonly ca: string;
}

export interface HttpServer {
  readonly port: number;
  close(): Promise<void>;
}

/** Connections that have shown no token yet. Past this many, the oldest is dropped. */
const MOST_STRANGERS = 2048;
const BACKLOG = 4096;

/** Only the request's head has a time limit: a healthy transfer may be as slow as its source or target. */
const OPTIONS = {
  headersTimeout: 30_000,
  requestTimeout: 0,
  keepAliveTimeout: 600_000,
  connectionsCheckingInterval: 5_000,
  keepAlive: true,
  keepAliveInitialDelay: 30_000,
};

/** Listens on one address, and hands each request to the handler that its token names. */
export async function startHttpServer(
  address: string,
  port: number,
  tls: TlsIdentity | undefined,
  handlerOf: (token: string) => Handler | undefined,
): Promise<HttpServer> {
  const sockets = new Set<Socket>();
  // By peer, since under TLS a request's socket is not the one that was accepted.
  const strangers = new Map<string, Socket>();
  const peerOf = (socket: Socket) => `${socket.remoteAddress} ${socket.remotePort}`;

  function accept(socket: Socket) {
    const peer = peerOf(socket);
    sockets.add(socket);
    strangers.set(peer, socket);
    socket.on('close', () => {
      sockets.delete(socket);
      strangers.delete(peer);
    });
    for (const [oldest, stranger] of strangers) {
      if (strangers.size <= MOST_STRANGERS) break;
      strangers.delete(oldest);
      stranger.destroy();
    }
  }

  function route(request: IncomingMessage, response: ServerResponse) {
    const [, token = '', rest = ''] = /^\/([^/]*)(.*)$/.exec(request.url ?? '') ?? [];
    const handler = handlerOf(token);
    if (!handler) return refuse(response, 404, 'no such transfer');
    // A pipelined request has no socket yet, and no segment sends one.
    if (!response.socket) return refuse(response, 400, 'one request at a time');
    strangers.delete(peerOf(request.socket));
    response.sendDate = false;
    handler.answer({ request, response, rest });
  }

  const server = tls
    ? createTlsServer({ ...OPTIONS, ...tls, requestCert: true, handshakeTimeout: OPTIONS.headersTimeout })
    : createServer(OPTIONS);
  server.on('connection', accept).on('request', route).on('checkContinue', route);
  await once(server.listen({ host: address, port, backlog: BACKLOG }), 'listening');
  // A failed accept concerns that one caller.
  server.on('error', () => {});
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      const closed = once(server.close(), 'close');
      for (const socket of sockets) socket.destroy();
      await closed;
    },
  };
}
