import type { Route } from '../databases/options';
import type { Notice } from '../errors/notice';
import type { SegmentFigures } from '../gpfdist/endpoint';
import type { Plan } from './plan';

export type Stage = 'queued' | 'connecting' | 'planning' | 'moving' | 'verifying' | 'committing';
export type Side = 'source' | 'target';

/** Every figure is measured. */
export interface Progress {
  readonly seconds: number;
  readonly rowsRead: number;
  /** Handed to the target; not published before the commit. */
  readonly rowsWritten: number;
  readonly rowsRejected: number;
  readonly bytes: number;
  /** From 0 to 1: by the file's bytes, or against the server's row estimate. */
  readonly fraction?: number;
  readonly connections: number;
  /** The segments that have called, on each side that goes through our gpfdist. */
  readonly segments: Readonly<Record<Side, readonly SegmentFigures[]>>;
  readonly stalled?: { readonly waitingFor: Side; readonly seconds: number };
}

export interface Result {
  readonly status: 'done' | 'skipped' | 'planned' | 'cancelled' | 'failed';
  readonly route?: Route;
  readonly rowsRead: number;
  /** Published. After a failure, only the batches that had committed. */
  readonly rowsWritten: number;
  readonly rowsRejected: number;
  readonly bytes: number;
  readonly seconds: number;
  /** The most that were held at once. */
  readonly connections: number;
  readonly warnings: readonly Notice[];
  readonly error?: Notice;
  /** What became of the target. `partly` is for batches and jobs, whose parts commit on their own, and for pipes. */
  readonly target: 'untouched' | 'written' | 'partly' | 'unknown';
  readonly rejectsFile?: string;
  /** The rows of each window of a batched run. */
  readonly batches?: readonly number[];
  /** The stored mark after the run. */
  readonly mark?: { readonly name: string; readonly value: string };
  readonly plan?: Plan;
  /** For a job, the result of each table. */
  readonly tables?: readonly (Result & { readonly table: string })[];
}

export type RunEvent =
  | { readonly kind: 'stage'; readonly stage: Stage }
  | { readonly kind: 'planned'; readonly plan: Plan }
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'warning'; readonly warning: Notice }
  /** In a job: the events that follow are this table's. */
  | { readonly kind: 'table'; readonly table: string; readonly index: number; readonly count: number };
