import type { ServerInfo } from '../databases/engine';
import type { Location, Route, WriteMode } from '../databases/options';
import type { ReadPlan, WritePlan } from '../databases/plans';
import type { Notice, Text } from '../errors/notice';
import type { FileDescription, FileWritePlan } from '../files/file';
import type { BudgetView } from '../guards/limits';
import type { Column } from '../rows/column';
import type { Mark, WindowPlan } from '../strategies/strategy';

export interface DatabaseEnd {
  readonly kind: 'database';
  readonly connection: string;
  readonly server: ServerInfo;
  readonly budget: BudgetView;
}

export type SourcePlan =
  | { readonly kind: 'file'; readonly path: string; readonly description: FileDescription }
  | (DatabaseEnd & { readonly read: ReadPlan })
  | { readonly kind: 'location'; readonly location: Location };

export type TargetPlan =
  | { readonly kind: 'file'; readonly write: FileWritePlan }
  | (DatabaseEnd & { readonly ifExists: WriteMode; readonly write: WritePlan });

export interface MappedColumn {
  /** Distinct within the source; what a spec's mapping refers to. */
  readonly source: string;
  /** The source's own spelling, where it differs from `source`. */
  readonly header?: string;
  /** Absent when the column is skipped. Its type's `native.name` is the SQL type in a table. */
  readonly target?: Column;
}

export interface StrategyPlan extends WindowPlan {
  /** Present for the strategies that store a mark. */
  readonly mark?: Omit<Mark, 'value'> & { readonly value?: string };
}

/** What the diagram draws and the runner executes. It holds no secret and no token. */
export interface Plan {
  readonly source: SourcePlan;
  readonly target: TargetPlan;
  /** The target database's route, else the source's; absent between two files. */
  readonly route?: Route;
  readonly reason?: Text;
  /** One for each source column, in the source's order. */
  readonly columns: readonly MappedColumn[];
  readonly strategy?: StrategyPlan;
  /** Held at once, on both servers together. */
  readonly connections: number;
  readonly estimate: { readonly rows?: number; readonly bytes?: number };
  /** The target exists and the mode is `ignore`: nothing will be written. */
  readonly skipped: boolean;
  /** Those of both sides included. */
  readonly warnings: readonly Notice[];
  /** For a job, all of its tables; the rest of the plan is then that of one of them. */
  readonly tables?: readonly string[];
}
