import { connect } from 'node:net';
import { promisify } from 'node:util';
import type { Client } from 'ssh2';
import type { Carrier } from '../../gpfdist/endpoint';
import { LOOPBACK } from '../../gpfdist/ip';
import { splice } from './forward';
import type { Hop } from './hop';
import { cannotCarry } from './problems';

interface Carried {
  readonly port: Promise<number>;
  holders: number;
}

/** A refusal does not say whether the port is busy or forwarding is off, and each try is a round trip. */
const MOST_TRIES = 100;

/** Remote forwarding, as `ssh -R`. Transfers share one port on the SSH host, as they do on this machine. */
export function createCarrier(client: Client, hop: Hop): Carrier {
  const carried = new Map<string, Carried>();
  const localPorts = new Map<number, number>();
  const forwardIn = promisify(client.forwardIn.bind(client));

  client.on('tcp connection', ({ destPort }, accept, reject) => {
    const localPort = localPorts.get(destPort);
    if (localPort === undefined) reject();
    else splice(connect(localPort, LOOPBACK), accept());
  });

  async function listen(address: string, ports: readonly number[], localPort: number): Promise<number> {
    for (const wanted of ports.slice(0, MOST_TRIES)) {
      const port = await forwardIn(address, wanted).catch(() => undefined);
      if (port === undefined) continue;
      localPorts.set(port, localPort);
      return port;
    }
    throw cannotCarry(hop);
  }

  return {
    host: hop.host,
    async carry(localPort, address, ports) {
      const key = JSON.stringify([localPort, address, ports]);
      const entry = carried.get(key) ?? { port: listen(address, ports, localPort), holders: 0 };
      carried.set(key, entry);
      entry.holders++;
      const port = await entry.port.catch((error: unknown) => {
        carried.delete(key);
        throw error;
      });
      return {
        port,
        async close() {
          if (--entry.holders > 0) return;
          carried.delete(key);
          localPorts.delete(port);
          // Not awaited: on a dead network no answer comes, and the port then goes with the login.
          promisify(client.unforwardIn.bind(client))(address, port).catch(() => {});
        },
      };
    },
  };
}
