import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import type { ClientChannel } from 'ssh2';
import type { ConnectionSettings, Secrets, SshHop } from '../../connections/settings';
import { LOOPBACK } from '../../gpfdist/ip';
import type { Link } from '../link';
import { forward, splice } from './forward';
import type { Destination, Hop } from './hop';
import { SSH_PORT } from './known-hosts';
import { holdTunnel } from './tunnel';

/** Local forwarding, as `ssh -L`: a loopback port that leads to the server for as long as the link is open. */
export async function openTunnelLink(
  { jump, carryGpfdist, ...ssh }: NonNullable<ConnectionSettings['ssh']>,
  secrets: Secrets,
  server: Destination,
  signal: AbortSignal,
): Promise<Link> {
  const hop = hopOf(ssh, secrets.ssh, 'ssh');
  const { tunnel, release } = holdTunnel(hop, jump && hopOf(jump, secrets.jump, 'ssh.jump'));
  const sockets = new Set<Socket>();
  const nearEnd = createServer({ allowHalfOpen: true });
  let unused: Promise<ClientChannel> | undefined;
  let closed = false;

  async function close() {
    if (closed) return;
    closed = true;
    nearEnd.close();
    for (const socket of sockets) socket.destroySoon();
    unused?.then((channel) => channel.resume().close()).catch(() => {});
    release();
  }

  try {
    const { client, carrier, outerSocket } = await unlessAborted(tunnel, signal);
    // Opened ahead, so that a refusal is reported for what it is and not as a dropped connection.
    unused = forward(client, hop, server);
    await unlessAborted(unused, signal);
    nearEnd.on('connection', (socket) => {
      sockets.add(socket);
      socket.on('error', () => {}).on('close', () => sockets.delete(socket));
      (unused ?? forward(client, hop, server)).then(
        (channel) => splice(socket, channel),
        () => socket.destroy(),
      );
      unused = undefined;
    });
    await once(nearEnd.listen(0, LOOPBACK), 'listening');
    const { port } = nearEnd.address() as AddressInfo;
    return { host: LOOPBACK, port, outerSocket, ...(carryGpfdist && { carrier }), close };
  } catch (error) {
    await close();
    throw error;
  }
}

function hopOf(settings: SshHop, secret: string | undefined, section: Hop['section']): Hop {
  return { ...settings, port: settings.port ?? SSH_PORT, secret, section };
}

/** The work goes on: other sessions may be waiting for it. */
function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    if (signal.aborted) abort();
  });
}
