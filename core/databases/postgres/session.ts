import type { Text } from '../../errors/notice';
import type { Outcome, Receipt, Sink } from '../../rows/stream';
import type { Catalog } from '../catalog';
import type { Capabilities, CheckLine, DatabaseContext, Dialect, ServerInfo, Session } from '../engine';
import type { WindowedSource } from '../parallel-read';
import type { ReadPlan, ReadRequest, WritePlan, WriteRequest } from '../plans';
import { readOnlyConnection } from '../problems';
import type { Backend } from './backend';
import { MAX_NAME_BYTES, PostgresCatalog } from './catalog';
import { openCopySource } from './copy-source';
import { postgresDialect } from './dialect';
import { readLimits } from './limits';
import { copyInSql, insertSql } from './loaders';
import { copyRefused, REASONS } from './problems';
import { runReadOnly } from './read-only';
import { planCopyRead } from './read-plan';
import { askTxidStatus, settleReceipt, type TransactionStatus } from './receipt';
import { rightsLine } from './rights';
import type { ServerFacts } from './server-facts';
import { withShortFloats } from './short-floats';
import { openPostgresSink, type Writing } from './sink';
import { postgresTraits, type Traits } from './traits';
import { inspectTarget, writePlanOf, type LoadChoice } from './write-plan';
import { copyOptions, isStaged } from './write-sql';

export const POSTGRES_CAPABILITIES: Capabilities = {
  readRoutes: ['copy'],
  writeRoutes: ['copy', 'insert'],
  distributesTables: false,
  readsLocations: false,
  maxNameBytes: MAX_NAME_BYTES,
  reservedColumns: ['tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'],
};

export class PostgresSession implements Session {
  readonly dialect: Dialect;

  constructor(
    protected readonly backend: Backend,
    protected readonly facts: ServerFacts,
    protected readonly traits: Traits = postgresTraits(facts.version),
    readonly catalog: Catalog = new PostgresCatalog(backend, facts.version),
    readonly server: ServerInfo = {
      engine: 'postgres',
      product: traits.product,
      identity: facts.identity,
      segments: [],
      capabilities: POSTGRES_CAPABILITIES,
    },
  ) {
    this.dialect = postgresDialect(backend, facts.version);
  }

  limits() {
    return readLimits(this.backend, this.facts.version);
  }

  async readOnly(sql: string, maxRows: number) {
    const result = await runReadOnly(this.backend, sql, maxRows);
    return this.facts.version >= 120000
      ? result
      : { ...result, rows: withShortFloats(result.rows, result.columns) };
  }

  async *check(): AsyncIterable<CheckLine> {
    yield await rightsLine(this.backend);
  }

  planRead(request: ReadRequest): Promise<ReadPlan> {
    return planCopyRead(this, this.traits, request, request.route === 'auto' ? REASONS.copy : REASONS.named);
  }

  async planWrite(request: WriteRequest): Promise<WritePlan> {
    const { refusesCopy, warnings } = await inspectTarget(this.backend, this.facts.version, request);
    const needsInsert = refusesCopy && !isStaged(request);
    if (needsInsert && request.route === 'copy') throw copyRefused();
    const choice =
      request.route === 'insert' || (needsInsert && request.route === 'auto' && !request.location)
        ? this.byInsert(request)
        : await this.chooseLoad(request);
    return writePlanOf(request, this.traits, { ...choice, warnings: [...warnings, ...choice.warnings] });
  }

  openSource(
    plan: ReadPlan,
    windows: readonly (string | undefined)[],
    context: DatabaseContext,
  ): WindowedSource {
    const { backend, traits } = this;
    return openCopySource(
      { backend, traits, plan, windows, context },
      (extra) => (extra as PostgresSession).backend,
    );
  }

  async openSink(plan: WritePlan, context: DatabaseContext): Promise<Sink> {
    const { backend, traits } = this;
    if (backend.connection.settings.readOnly) throw readOnlyConnection(backend.connection.name);
    return openPostgresSink({
      backend,
      traits,
      plan,
      context,
      ownLoader: await this.ownLoader?.(plan, context),
    });
  }

  settle(receipt: Receipt): Promise<Outcome> {
    return settleReceipt(this.backend, this.facts.version, receipt, (transaction) =>
      this.statusOf(transaction),
    );
  }

  close(): Promise<void> {
    return this.backend.close();
  }

  protected statusOf(transaction: bigint): Promise<TransactionStatus> {
    return askTxidStatus(this.backend, transaction);
  }

  protected ownLoader?(plan: WritePlan, context: DatabaseContext): Promise<Writing['ownLoader']>;

  protected chooseLoad(request: WriteRequest): LoadChoice | Promise<LoadChoice> {
    return this.byCopy(request, request.route === 'auto' ? REASONS.copy : REASONS.named);
  }

  protected byCopy(request: WriteRequest, reason: Text): LoadChoice {
    const sql = (table: string) => [copyInSql(table, request.columns, copyOptions(request, this.traits))];
    return { route: 'copy', reason, warnings: [], sql };
  }

  private byInsert({ columns, route }: WriteRequest): LoadChoice {
    const sql = (table: string) => [`${insertSql(table, columns, this.facts.version)} (…), (…), …`];
    return { route: 'insert', reason: route === 'auto' ? REASONS.insert : REASONS.named, warnings: [], sql };
  }
}
