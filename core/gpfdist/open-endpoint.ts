import { setImmediate } from 'node:timers/promises';
import { readCertificates, readKeyPair } from '../network/credential-files';
import type { Handler } from './call';
import { chooseHost, farAddress } from './choose-host';
import type { Channel, Endpoint, EndpointRequest, GpfdistAddress } from './endpoint';
import type { TlsIdentity } from './http-server';
import { hostAndPort } from './ip';
import { advertise, holdListener } from './listeners';
import { parsePorts } from './ports';
import type { GpfdistSettings } from './settings';
import { SharedLoad } from './shared-load';
import { SplitLoad } from './split-load';
import { thisMachine } from './this-machine';
import { Unload } from './unload';

export async function openEndpoint(request: EndpointRequest): Promise<Endpoint> {
  const { settings, carrier } = request;
  const { host, bind, reason } = chooseHost(request, thisMachine());
  const ports = settings.ports === undefined ? undefined : parsePorts(settings.ports);
  const tls = await readIdentity(settings);

  // Through a tunnel, the ports that the user allowed are the SSH host's.
  const hold = await holdListener({ addresses: bind, ports: carrier ? undefined : ports, tls });
  const carried = await carrier?.carry(hold.port, farAddress(host), ports ?? [0]).catch(async (error) => {
    await hold.release();
    throw error;
  });
  const port = carried?.port ?? hold.port;
  const address: GpfdistAddress = { scheme: tls ? 'gpfdists' : 'gpfdist', host, port, reason };
  const withdraw = advertise(address);
  const channels = new Set<Channel>();

  function open(scheme: string, handler: Handler): Channel {
    const { token, remove } = hold.add(handler);
    const channel: Channel = {
      url: `${scheme}://${hostAndPort(host, port)}/${token}`,
      segments: () => handler.segments(),
      failure: () => handler.failure(),
      close() {
        remove();
        if (channels.delete(channel)) handler.close();
      },
    };
    channels.add(channel);
    return channel;
  }

  return {
    address,
    serveLoad: (blocks) => open(address.scheme, new SharedLoad(blocks)),
    serveBySegment: (...load) => open(tls ? 'https' : 'http', new SplitLoad(...load)),
    receiveUnload(format) {
      const unload = new Unload(format);
      return { ...open(address.scheme, unload), blocks: unload.blocks(), finish: () => unload.finish() };
    },
    async close() {
      for (const channel of channels) channel.close();
      // Lets the channels' last words leave before their sockets are destroyed.
      await setImmediate();
      await Promise.all([carried?.close(), hold.release()]);
      withdraw();
    },
  };
}

async function readIdentity({ tls }: GpfdistSettings): Promise<TlsIdentity | undefined> {
  if (!tls) return undefined;
  const ca = await readCertificates(tls.rootCertificate, 'gpfdist.tls.rootCertificate');
  return { ...(await readKeyPair(tls, 'gpfdist.tls')), ca };
}
