import type { ServerInfo } from '../databases/engine';
import type { Route } from '../databases/options';
import { routeUnavailable } from '../databases/problems';
import type { TableName } from '../databases/table-name';
import type { Notice } from '../errors/notice';
import type { WantedColumn } from '../files/file';
import type { BlockFormat } from '../rows/block';
import type { Column } from '../rows/column';
import type { Outcome, Receipt, Sink, Source, StreamContext } from '../rows/stream';
import type { MarkIntent } from '../store/marks';
import type { Window } from '../strategies/strategy';
import type { SourceColumns } from './mapping';
import type { Plan, SourcePlan, StrategyPlan, TargetPlan } from './plan';

/** What commits as one. All runs have a single part, except `incremental-batch` into a database. */
export interface Part {
  /** Absent for every row. */
  readonly windows?: readonly Window[];
  readonly first: boolean;
  readonly last: boolean;
}

export interface PlannedSource {
  readonly plan: SourcePlan;
  readonly format: BlockFormat;
  readonly estimate: Plan['estimate'];
  /** Absent unless it is known to be about right. */
  readonly knownBytes?: number;
  readonly warnings: readonly Notice[];
  open(part: Part, context: StreamContext): Promise<Source & { windowRows?(): readonly number[] }>;
}

/** The source of a transfer, whatever its kind. */
export interface Origin {
  /** For a target table that the user did not name. */
  readonly name: string;
  readonly files: readonly string[];
  readonly database?: { readonly identity: string; readonly table?: Required<TableName> };
  /** The target's columns, where it has some, help a source that does not name its own. */
  columns(targets: readonly Column[] | undefined): Promise<SourceColumns>;
  /** With their types. For a file, that takes a pass over all of it. */
  typedColumns(): Promise<readonly Column[]>;
  plan(wanted: readonly WantedColumn[], format: BlockFormat, strategy?: StrategyPlan): Promise<PlannedSource>;
}

export interface PlannedTarget {
  readonly plan: TargetPlan;
  open(part: Part, context: StreamContext): Promise<Sink>;
}

/** The target of a transfer, whatever its kind. */
export interface Destination {
  /** As messages and marks call it. */
  readonly name: string;
  readonly settledBy: MarkIntent['target'];
  /** It exists, and the user said to leave it alone then. */
  readonly skipped: boolean;
  /** Earlier rows go when this run commits. */
  readonly discardsRows: boolean;
  /** The columns that it has and will keep. */
  readonly keeps?: readonly Column[];
  map(columns: SourceColumns): Promise<{ targets: (Column | undefined)[]; warnings: Notice[] }>;
  prefers(columns: readonly Column[]): Promise<BlockFormat>;
  plan(columns: readonly Column[], source: PlannedSource): Promise<PlannedTarget>;
  /** `afresh` asks over a new connection, when the one that made the commit has failed. */
  settle(receipt: Receipt, afresh?: AbortSignal): Promise<Outcome>;
}

export function checkRoute(route: Route | 'auto', { product }: ServerInfo, routes: readonly Route[]): void {
  if (route !== 'auto' && !routes.includes(route)) throw routeUnavailable(route, product, routes);
}
