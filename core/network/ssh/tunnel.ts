import { once } from 'node:events';
import { Socket } from 'node:net';
import type { Client } from 'ssh2';
import type { Carrier } from '../../gpfdist/endpoint';
import { createCarrier } from './carrier';
import { forward } from './forward';
import type { Hop } from './hop';
import { logIn } from './log-in';
import { unreachable } from './problems';

/** A login on the last SSH host. */
export interface Tunnel {
  readonly client: Client;
  readonly carrier: Carrier;
  readonly outerSocket: { readonly localAddress?: string; readonly remoteAddress?: string };
}

interface Shared {
  readonly tunnel: Promise<Tunnel>;
  readonly socket: Socket;
  holders: number;
}

const CONNECT_MS = 15_000;
const GOODBYE_MS = 500;

const shared = new Map<string, Shared>();

/** Sessions that go the same way with the same secrets share one login, which ends with the last of them. */
export function holdTunnel(hop: Hop, jump: Hop | undefined): { tunnel: Promise<Tunnel>; release(): void } {
  const way = JSON.stringify([hop, jump]);
  const forget = () => void (shared.get(way) === entry && shared.delete(way));
  const entry: Shared = shared.get(way) ?? dig(hop, jump, forget);
  shared.set(way, entry);
  entry.holders++;
  return {
    tunnel: entry.tunnel,
    release() {
      if (--entry.holders > 0) return;
      forget();
      entry.tunnel.then(({ client }) => client.end()).catch(() => {});
      // The goodbye may never be answered, and a login may still be under way.
      setTimeout(() => entry.socket.destroy(), GOODBYE_MS).unref();
    },
  };
}

function dig(hop: Hop, jump: Hop | undefined, onEnd: () => void): Shared {
  const socket = new Socket().setNoDelay();
  const end = () => {
    onEnd();
    socket.destroy();
  };
  async function open(): Promise<Tunnel> {
    const first = await logIn(jump ?? hop, () => reach(socket, jump ?? hop));
    const client = jump ? await logIn(hop, () => forward(first, jump, hop)) : first;
    client.on('close', end).on('error', end);
    const { localAddress, remoteAddress } = socket;
    return { client, carrier: createCarrier(client, hop), outerSocket: { localAddress, remoteAddress } };
  }
  const tunnel = open();
  tunnel.catch(end);
  return { tunnel, socket, holders: 0 };
}

async function reach(socket: Socket, hop: Hop): Promise<Socket> {
  const timer = setTimeout(() => socket.destroy(new Error('no answer')), CONNECT_MS).unref();
  try {
    await once(socket.connect(hop.port, hop.host), 'connect');
    return socket;
  } catch (error) {
    throw unreachable(hop, error);
  } finally {
    clearTimeout(timer);
  }
}
