import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { portOf, type ConnectionSettings } from '../connections/settings';
import { chooseHost } from './choose-host';
import type { GpfdistAddress } from './endpoint';
import { parsePorts } from './ports';
import { thisMachine } from './this-machine';

/**
 * The address that a transfer would most likely advertise, found without logging in or listening.
 * The port is the first one allowed, or 0 for any free one.
 */
export async function previewAddress(settings: ConnectionSettings): Promise<GpfdistAddress> {
  const { gpfdist = {}, ssh } = settings;
  const [port = 0] = gpfdist.ports === undefined ? [] : parsePorts(gpfdist.ports);
  const firstHop = ssh?.jump ?? ssh ?? settings;
  const ends = await routeTo(firstHop.host, portOf(settings));
  const carrier = ssh?.carryGpfdist ? ssh : undefined;
  const request = { settings: gpfdist, ...ends, segmentHosts: [settings.host], carrier };
  const { host, reason } = chooseHost(request, thisMachine());
  return { scheme: gpfdist.tls ? 'gpfdists' : 'gpfdist', host, port, reason };
}

/** Connecting a UDP socket sends nothing: it only asks the system for the route. */
async function routeTo(
  host: string,
  port: number,
): Promise<{ localAddress?: string; remoteAddress?: string }> {
  const remote = await lookup(host).catch(() => undefined);
  if (!remote) return {};
  const socket = createSocket(remote.family === 6 ? 'udp6' : 'udp4');
  try {
    socket.connect(port, remote.address);
    await once(socket, 'connect');
    return { localAddress: socket.address().address, remoteAddress: remote.address };
  } catch {
    return { remoteAddress: remote.address };
  } finally {
    socket.close();
  }
}
