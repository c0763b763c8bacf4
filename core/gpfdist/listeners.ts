import { codeOf } from '../errors/plumline-error';
import type { Handler } from './call';
import type { GpfdistAddress } from './endpoint';
import { startHttpServer, type HttpServer, type TlsIdentity } from './http-server';
import { cannotListen, portsBusy } from './problems';
import { digestOf, newToken } from './token';

export interface ListenRequest {
  readonly addresses: readonly string[];
  /** Any free one when absent. */
  readonly ports?: readonly number[];
  readonly tls?: TlsIdentity;
}

export interface Hold {
  readonly port: number;
  /** Answers requests under a new token, until `remove`. */
  add(handler: Handler): { readonly token: string; remove(): void };
  release(): Promise<void>;
}

/** One port. It is bound to each address for as long as some hold needs that address. */
interface Listener {
  port: number;
  readonly tls?: TlsIdentity;
  readonly servers: Map<string, HttpServer>;
  readonly holders: Set<ListenRequest>;
  readonly handlers: Map<string, Handler>;
}

/** Windows answers EACCES for the ports that it has reserved. */
const PORT_TAKEN = ['EADDRINUSE', 'EACCES'];
/** A port that is free on one address can be taken on another. */
const ANY_PORT = [0, 0, 0, 0, 0];

const listeners = new Set<Listener>();
const advertised = new Set<GpfdistAddress>();
const watchers = new Set<() => void>();
let lastChange: Promise<unknown> = Promise.resolve();

export function listeningAddresses(): GpfdistAddress[] {
  return [...new Map([...advertised].map((each) => [`${each.host} ${each.port}`, each])).values()];
}

export function onListeningChange(listener: () => void): () => void {
  watchers.add(listener);
  return () => void watchers.delete(listener);
}

/** Lists the address as listening, until the returned function is called. */
export function advertise(address: GpfdistAddress): () => void {
  const announce = () => watchers.forEach((watcher) => watcher());
  advertised.add(address);
  announce();
  return () => void (advertised.delete(address) && announce());
}

/** Shares the port that the process already listens on, unless the request's ports or certificates differ. */
export function holdListener(request: ListenRequest): Promise<Hold> {
  return inTurn(async () => {
    for (const listener of candidates(request)) {
      if (await join(listener, request)) return holdOn(listener, request);
    }
    throw portsBusy(request.ports ?? []);
  });
}

function inTurn<T>(change: () => Promise<T>): Promise<T> {
  const result = lastChange.then(change);
  lastChange = result.catch(() => {});
  return result;
}

function* candidates({ ports, tls }: ListenRequest): Generator<Listener> {
  for (const listener of [...listeners]) {
    const sameIdentity = listener.tls?.cert === tls?.cert && listener.tls?.ca === tls?.ca;
    if (sameIdentity && (ports?.includes(listener.port) ?? true)) yield listener;
  }
  for (const port of ports ?? ANY_PORT) {
    yield { port, tls, servers: new Map(), holders: new Set(), handlers: new Map() };
  }
}

/** False when the port is taken. */
async function join(listener: Listener, request: ListenRequest): Promise<boolean> {
  const { servers, handlers, tls } = listener;
  let unavailable: unknown;
  listeners.add(listener);
  listener.holders.add(request);
  for (const address of request.addresses.filter((each) => !servers.has(each))) {
    try {
      const server = await startHttpServer(address, listener.port, tls, (token) =>
        handlers.get(digestOf(token)),
      );
      servers.set(address, server);
      listener.port = server.port;
    } catch (error) {
      unavailable = error;
      if (!PORT_TAKEN.includes(codeOf(error) ?? '')) continue;
      await leave(listener, request);
      return false;
    }
  }
  // Among several addresses, one that is not up yet does no harm.
  if (request.addresses.some((address) => servers.has(address))) return true;
  await leave(listener, request);
  throw cannotListen(request.addresses, unavailable);
}

async function leave(listener: Listener, request: ListenRequest): Promise<void> {
  const { servers, holders } = listener;
  holders.delete(request);
  if (holders.size === 0) listeners.delete(listener);
  for (const [address, server] of servers) {
    if ([...holders].some(({ addresses }) => addresses.includes(address))) continue;
    servers.delete(address);
    await server.close();
  }
}

function holdOn(listener: Listener, request: ListenRequest): Hold {
  return {
    port: listener.port,
    add(handler) {
      const token = newToken();
      listener.handlers.set(digestOf(token), handler);
      return { token, remove: () => void listener.handlers.delete(digestOf(token)) };
    },
    release: () => inTurn(() => leave(listener, request)),
  };
}
