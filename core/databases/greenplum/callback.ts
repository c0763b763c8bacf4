import type { PlumlineError } from '../../errors/plumline-error';
import type { Endpoint, GpfdistAddress } from '../../gpfdist/endpoint';
import { openEndpoint } from '../../gpfdist/open-endpoint';
import type { Backend } from '../postgres/backend';
import { ServerError } from '../postgres/server-error';
import type { Cluster } from './cluster';
import { probe, type Way } from './probe';
import { externalTableRefused, noGpfdistRight, segmentsCannotReach } from './problems';

/** A wizard plans again at each change of its form, and must not wait for the same time-out each time. */
const FAILURE_KEPT_MS = 20_000;
const recentFailures = new Map<string, PlumlineError>();

/** How one session's segments call us back. It listens from the first need until the session closes. */
export class Callback {
  private opened?: Promise<Endpoint>;
  private readonly proven = new Set<Way>();

  constructor(
    private readonly backend: Backend,
    private readonly cluster: Cluster,
  ) {}

  endpoint(): Promise<Endpoint> {
    const { link, socket, connection } = this.backend;
    const { localAddress, remoteAddress } = link.outerSocket ?? socket;
    return (this.opened ??= openEndpoint({
      settings: connection.settings.gpfdist ?? {},
      localAddress,
      remoteAddress,
      clientAddress: this.cluster.clientAddress,
      segmentHosts: this.cluster.segments.map(({ address }) => address),
      carrier: link.carrier,
    }));
  }

  checkRight(way: Way): void {
    if (way !== 'on-segment' && !this.cluster.mayUseGpfdist[way])
      throw noGpfdistRight(this.cluster.role, way);
  }

  /** A real round trip, in a transaction that is rolled back. */
  async prove(way: Way, { trustsRecentFailure = false } = {}): Promise<GpfdistAddress> {
    const { backend, cluster } = this;
    this.checkRight(way);
    const key = JSON.stringify([way, cluster.facts.identity, backend.connection.settings]);
    const recent = recentFailures.get(key);
    if (recent && trustsRecentFailure) throw recent;

    const endpoint = await this.endpoint();
    if (this.proven.has(way)) return endpoint.address;
    try {
      await probe(backend, cluster, endpoint, way);
    } catch (error) {
      if (!(error instanceof ServerError)) throw error;
      if (['42501', '25006'].includes(error.sqlState)) throw externalTableRefused(error.reason);
      const reason = error.sqlState === '57014' ? undefined : error.reason;
      const hosts = [...new Set(cluster.segments.map(({ address }) => address))];
      const failure = segmentsCannotReach(
        endpoint.address,
        reason,
        hosts,
        backend.connection.settings.gpfdist?.ports,
      );
      recentFailures.set(key, failure);
      setTimeout(() => recentFailures.delete(key), FAILURE_KEPT_MS).unref();
      throw failure;
    }
    recentFailures.delete(key);
    this.proven.add(way);
    return endpoint.address;
  }

  async close(): Promise<void> {
    const { opened } = this;
    this.opened = undefined;
    this.proven.clear();
    await opened?.then((endpoint) => endpoint.close()).catch(() => undefined);
  }
}
