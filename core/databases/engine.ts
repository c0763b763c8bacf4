import type { Connection, EngineName } from '../connections/settings';
import type { Notice, Text } from '../errors/notice';
import type { SegmentFigures } from '../gpfdist/endpoint';
import type { ServerLimits } from '../guards/limits';
import type { Column, ColumnType, Row } from '../rows/column';
import type { Outcome, Receipt, Sink, StreamContext } from '../rows/stream';
import type { MarkType } from '../strategies/strategy';
import type { Catalog } from './catalog';
import type { Route } from './options';
import type { WindowedSource } from './parallel-read';
import type { ReadPlan, ReadRequest, WritePlan, WriteRequest } from './plans';

export interface Capabilities {
  readonly readRoutes: readonly Route[];
  readonly writeRoutes: readonly Route[];
  /** New tables take a distribution and a storage kind. */
  readonly distributesTables: boolean;
  /** The server can load from a location by itself. */
  readonly readsLocations: boolean;
  readonly maxNameBytes: number;
  /** Names that the server keeps for columns of its own. */
  readonly reservedColumns?: readonly string[];
}

export interface ServerInfo {
  /** As the server says, whichever scheme was typed. */
  readonly engine: EngineName;
  /** Such as `Greenplum 6.24.3`. */
  readonly product: string;
  /** Equal for two sessions in one database of one server, however they reached it. */
  readonly identity: string;
  readonly segments: readonly { readonly id: number; readonly host: string }[];
  readonly capabilities: Capabilities;
}

/** The little SQL that shared code needs. Names are quoted by `quoteName`, as the standard has it. */
export interface Dialect {
  literal(value: string, type: MarkType): string;
  /** Limits a `SELECT …` of ours, which may end in ORDER BY, to its first rows. */
  firstRows(select: string, count: number): string;
  /** The type that a new column gets, and whether it stands in for a type that this server lacks. */
  columnType(type: ColumnType): Promise<{ readonly type: ColumnType; readonly asText: boolean }>;
  /** A type as the user typed it in a mapping. Throws unless it is a type and nothing else. */
  parseType(typed: string): Promise<ColumnType>;
}

export interface QueryResult {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  /** There were more rows than the limit. */
  readonly truncated: boolean;
}

export interface CheckLine {
  readonly id:
    'reach' | 'login' | 'version' | 'segments' | 'rights' | 'connections' | 'gpfdist-out' | 'gpfdist-in';
  readonly status: 'passed' | 'warning' | 'failed' | 'skipped';
  readonly detail?: Text;
  readonly notice?: Notice;
}

/** A session with its place in the connection budget. `close` gives up both. */
export interface HeldSession {
  readonly session: Session;
  close(): Promise<void>;
}

export interface DatabaseContext extends StreamContext {
  /** Hands over a way to read the live figures of the statement that has just begun. */
  watchSegments(figures: () => SegmentFigures[]): void;
  /** One more session to the same server, or none when the budget or the server says no. Never waits for one. */
  extraSession(): Promise<HeldSession | undefined>;
}

/** One connection. The signal it was opened with cancels its statement on the server, then closes it. */
export interface Session {
  readonly server: ServerInfo;
  readonly dialect: Dialect;
  readonly catalog: Catalog;
  limits(): Promise<ServerLimits>;
  /** Runs one statement that cannot write, and leaves no transaction open. */
  readOnly(sql: string, maxRows: number): Promise<QueryResult>;
  /** The lines of the checklist that are this engine's own. */
  check(): AsyncIterable<CheckLine>;

  /** Planning changes nothing in the database. */
  planRead(request: ReadRequest): Promise<ReadPlan>;
  planWrite(request: WriteRequest): Promise<WritePlan>;
  /** `conditions` are SQL, read one after another; `undefined` stands for every row. */
  openSource(
    plan: ReadPlan,
    conditions: readonly (string | undefined)[],
    context: DatabaseContext,
  ): WindowedSource;
  openSink(plan: WritePlan, context: DatabaseContext): Promise<Sink>;
  /** Whether the commit that a sink gave this receipt for took place. */
  settle(receipt: Receipt): Promise<Outcome>;
  /** Never throws and never hangs. */
  close(): Promise<void>;
}

/**
 * Failures that shared code acts on have these codes: `unreachable`, `login-failed`, `password-required`,
 * `too-many-connections` and, later, `connection-lost`.
 */
export type Connect = (connection: Connection, signal: AbortSignal) => Promise<Session>;
