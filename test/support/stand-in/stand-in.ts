import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { Catalog } from './catalog';
import type { Fault } from './segments';
import { serveSession, type Cluster } from './session';

/**
 * Plays a Greenplum 7 coordinator and three segments in front of a real PostgreSQL. External tables and
 * `ON SEGMENT` make real HTTP calls; distribution is only remembered, and storage options are ignored.
 */
export async function startStandIn(postgresUrl: string) {
  const { hostname, port } = new URL(postgresUrl);
  const cluster: Cluster = {
    postgres: { host: hostname, port: Number(port || 5432) },
    catalog: new Catalog(),
    running: new Map(),
  };
  const clients = new Set<Socket>();
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (client) => {
    clients.add(client);
    client.on('close', () => clients.delete(client));
    serveSession(client, cluster);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: Object.assign(new URL(postgresUrl.replace(/^\w+/, 'greenplum')), { host }).href,
    /** Holds for the statements that start from now on. Call it with nothing to heal the cluster. */
    setFault: (fault?: Fault) => void (cluster.fault = fault),
    async close() {
      for (const client of clients) client.destroy();
      await once(server.close(), 'close');
    },
  };
}
