import type { CheckLine, DatabaseContext, Session } from '../engine';
import { readInParallel, type WindowedSource } from '../parallel-read';
import type { ReadPlan, ReadRequest, Selection, WritePlan, WriteRequest } from '../plans';
import type { Backend } from '../postgres/backend';
import { notSplit, REASONS as SHARED_REASONS } from '../postgres/problems';
import { explain, planCopyRead } from '../postgres/read-plan';
import type { TransactionStatus } from '../postgres/receipt';
import { rightsLine } from '../postgres/rights';
import { unlessRefused } from '../postgres/server-error';
import { setLocal, type ServerFacts } from '../postgres/server-facts';
import { POSTGRES_CAPABILITIES, PostgresSession } from '../postgres/session';
import type { Writing } from '../postgres/sink';
import { beginReading } from '../postgres/snapshot';
import type { LoadChoice } from '../postgres/write-plan';
import { enclose } from '../select-sql';
import { isLimited, isOrdered } from '../sql-text';
import { quoteTable } from '../table-name';
import { Callback } from './callback';
import { GreenplumCatalog } from './catalog';
import { gpfdistRightsLine, roundTripLines, segmentsLine } from './checklist';
import { chooseRoute } from './choose-route';
import { readCluster, type Cluster } from './cluster';
import { unloadSql } from './external-sql';
import { gpfdistLoader, loadSteps, locationLoader } from './load';
import { checkOnSegment, onSegmentLoader, onSegmentSql } from './on-segment';
import { addressText, noReplicatedTables, realDigits, REASONS } from './problems';
import type { Release } from './release';
import { greenplumTraits } from './traits';
import { gpfdistReader } from './unload';

/** Big blocks cost fewer requests. A slow target holds a request open, which must not count as a failure. */
const UNLOADING = { writable_external_table_bufsize: '1MB', gpfdist_retry_timeout: '3600' };

export async function openGreenplumSession(
  backend: Backend,
  facts: ServerFacts,
  release: Release,
): Promise<Session> {
  const cluster = await readCluster(backend, facts, release);
  // Cloudberry's single-node mode has no segment to call us, and distributes nothing.
  return cluster.segments.length > 0
    ? new GreenplumSession(backend, cluster)
    : new PostgresSession(backend, facts);
}

class GreenplumSession extends PostgresSession {
  private readonly callback: Callback;

  constructor(
    backend: Backend,
    private readonly cluster: Cluster,
  ) {
    const { facts, product, segments } = cluster;
    super(backend, facts, greenplumTraits(cluster), new GreenplumCatalog(backend, cluster), {
      engine: 'greenplum',
      product,
      identity: facts.identity,
      segments: segments.map(({ id, host }) => ({ id, host })),
      capabilities: {
        ...POSTGRES_CAPABILITIES,
        readRoutes: ['gpfdist', 'copy'],
        writeRoutes: ['gpfdist', 'copy', 'on-segment', 'insert'],
        distributesTables: true,
        readsLocations: true,
        reservedColumns: [...(POSTGRES_CAPABILITIES.reservedColumns ?? []), 'gp_segment_id'],
      },
    });
    this.callback = new Callback(backend, cluster);
  }

  override async *check(): AsyncIterable<CheckLine> {
    yield segmentsLine(this.cluster);
    yield gpfdistRightsLine(this.cluster) ?? (await rightsLine(this.backend));
    yield* roundTripLines(this.callback, this.backend.signal);
  }

  override async planRead(request: ReadRequest): Promise<ReadPlan> {
    const plan = await this.planByRoute(request);
    const reals = plan.selection.columns.filter(({ type }) => type.kind === 'real');
    const cut = this.cluster.generation === 5 ? reals.map(({ name }) => realDigits(name)) : [];
    return { ...plan, warnings: [...plan.warnings, ...cut] };
  }

  private async planByRoute(request: ReadRequest): Promise<ReadPlan> {
    const { selection, format, partitioning, route } = request;
    const ordered = selection.query !== undefined && isOrdered(selection.query);
    const partitioned = partitioning.column !== undefined || (partitioning.count ?? 0) > 1;
    const question = {
      route,
      ordered,
      partitioned,
      bytes: selection.table?.bytes,
      configured: this.configured(),
    };
    const answer = await chooseRoute({ ...question, direction: 'out' }, this.callback);
    if (answer.route === 'copy') {
      const plan = await planCopyRead(
        this,
        this.traits,
        { ...request, selection: ordered ? keepOrder(selection) : selection },
        answer.reason,
      );
      return { ...plan, warnings: [...answer.warnings, ...plan.warnings] };
    }
    const { create, insert } = unloadSql(selection, `${addressText(answer.gpfdist)}/…`, format, []);
    const { estimate } = await explain(this, selection);
    const warnings = partitioned ? [notSplit('gpfdist')] : [];
    return {
      ...answer,
      connections: 1,
      selection,
      format,
      partitions: [],
      estimate,
      sql: [create, insert],
      warnings,
    };
  }

  override openSource(
    plan: ReadPlan,
    windows: readonly (string | undefined)[],
    context: DatabaseContext,
  ): WindowedSource {
    if (plan.route !== 'gpfdist') return super.openSource(plan, windows, context);
    const { backend, facts } = this;
    const first = async () => {
      const endpoint = await this.callback.endpoint();
      await beginReading(backend, facts.version, plan.selection, '');
      // Without a watch on its client, the unload of a killed process would retry for all of that time.
      const patient = facts.settings.has('client_connection_check_interval')
        ? {}
        : { gpfdist_retry_timeout: '300' };
      await backend.run(...setLocal(facts, { ...UNLOADING, ...patient, gp_autostats_mode: 'none' }));
      const read = gpfdistReader(backend, endpoint, plan, context.watchSegments);
      return { read, finish: async () => void (await backend.end('ROLLBACK')) };
    };
    return readInParallel({ windows, partitions: [], connections: 1, first, another: async () => undefined });
  }

  override async close(): Promise<void> {
    await Promise.all([this.callback.close(), super.close()]);
  }

  protected override async chooseLoad(request: WriteRequest): Promise<LoadChoice> {
    const { backend, cluster } = this;
    const { route, columns, location, estimatedBytes, options } = request;
    if (options.distribution === 'replicated' && cluster.generation === 5)
      throw noReplicatedTables(cluster.product);
    const from = (urls: Parameters<typeof loadSteps>[1]) => (table: string) =>
      Object.values(loadSteps({ cluster, table, columns }, urls));
    if (location) return { route: 'gpfdist', reason: REASONS.location, warnings: [], sql: from(location) };

    if (route === 'on-segment') {
      await checkOnSegment(backend, cluster, request);
      const gpfdist = await this.callback.prove(route);
      const url = `${addressText(gpfdist).replace('gpfdist', 'http')}/…`;
      const sql = (table: string) => [onSegmentSql({ cluster, table, columns }, url)];
      return { route, reason: SHARED_REASONS.named, gpfdist, warnings: [], sql };
    }
    const answer = await chooseRoute(
      { route, direction: 'in', bytes: estimatedBytes, configured: this.configured() },
      this.callback,
    );
    if (answer.route === 'copy') return { ...this.byCopy(request, answer.reason), warnings: answer.warnings };
    return {
      ...answer,
      warnings: [],
      sql: from({ urls: [`${addressText(answer.gpfdist)}/…`], format: 'text' }),
    };
  }

  protected override async ownLoader(
    { route, columns, location }: WritePlan,
    { watchSegments }: DatabaseContext,
  ): Promise<Writing['ownLoader']> {
    const target = { backend: this.backend, cluster: this.cluster, columns, watchSegments };
    if (location) return (table) => locationLoader({ ...target, table: quoteTable(table) }, location);
    if (route !== 'gpfdist' && route !== 'on-segment') return undefined;
    const endpoint = await this.callback.endpoint();
    const loader = route === 'gpfdist' ? gpfdistLoader : onSegmentLoader;
    return (table) => loader({ ...target, table: quoteTable(table) }, endpoint);
  }

  /** Before version 7 there is no `txid_status`, but the commit log can be read as a table. */
  protected override async statusOf(transaction: bigint): Promise<TransactionStatus> {
    if (this.cluster.generation === 7) return super.statusOf(transaction);
    const answer = await this.backend
      .run(
        `SELECT txid_visible_in_snapshot(${transaction}, txid_current_snapshot()),
                (SELECT status FROM gp_transaction_log WHERE transaction::text = '${transaction % 2n ** 32n}')`,
      )
      .catch(unlessRefused);
    const [ended, status] = answer?.rows[0] ?? [];
    if (!status) return undefined;
    return status === 'Committed'
      ? 'committed'
      : status === 'Aborted' || ended === 't'
        ? 'aborted'
        : 'in progress';
  }

  private configured(): boolean {
    const { gpfdist: { host, ports, tls } = {}, ssh } = this.backend.connection.settings;
    return (
      (host !== undefined && host.mode !== 'auto') ||
      ports !== undefined ||
      tls !== undefined ||
      ssh?.carryGpfdist === true
    );
  }
}

/** Greenplum drops the ORDER BY of a subquery unless it has a LIMIT. */
function keepOrder(selection: Selection): Selection {
  const { query = '', from } = selection;
  if (isLimited(query)) return selection;
  const inner = enclose(query);
  return { ...selection, from: `(${inner} LIMIT 9223372036854775807)${from.slice(inner.length)}` };
}
