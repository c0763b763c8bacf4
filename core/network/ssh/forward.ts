import type { Socket } from 'node:net';
import { finished } from 'node:stream';
import type { Client, ClientChannel } from 'ssh2';
import { LOOPBACK } from '../../gpfdist/ip';
import type { Destination, Hop } from './hop';
import { cannotForward } from './problems';

/** Has the SSH host connect to `to`. */
export function forward(client: Client, from: Hop, to: Destination): Promise<ClientChannel> {
  return new Promise<ClientChannel>((resolve, reject) => {
    const opened = (error: Error | undefined, channel: ClientChannel) =>
      error ? reject(error) : resolve(channel);
    if (to.host.startsWith('/'))
      client.openssh_forwardOutStreamLocal(`${to.host}/.s.PGSQL.${to.port}`, opened);
    else client.forwardOut(LOOPBACK, 0, to.host, to.port, opened);
  }).catch((error: unknown) => {
    throw cannotForward(from, to, error);
  });
}

/** Passes bytes both ways with back-pressure. Either side's end reaches the other after the bytes before it. */
export function splice(socket: Socket, channel: ClientChannel): void {
  const drop = () => channel.unpipe().resume().close();
  if (socket.destroyed) return drop();
  socket.setNoDelay().pipe(channel).pipe(socket);
  socket.on('error', drop);
  socket.on('close', () => (socket.readableEnded ? finished(channel, { readable: false }, drop) : drop()));
  channel.on('error', () => socket.destroy());
  channel.on('close', () => socket.destroySoon());
}
