import type { Receipt } from '../rows/stream';
import type { Mark } from '../strategies/strategy';

/** Recorded before a target commits, and removed when the mark is stored or the commit is known to have failed. */
export interface MarkIntent {
  readonly mark: Mark;
  readonly receipt: Receipt;
  /** Who can settle it: a connection's name, or a file's absolute path. */
  readonly target: { readonly kind: 'database' | 'file'; readonly name: string };
}

export interface MarkRecord {
  readonly name: string;
  /** Absent before the first commit and after a reset. */
  readonly mark?: Mark;
  readonly intent?: MarkIntent;
  /** Newest first. */
  readonly history: readonly {
    readonly at: string;
    readonly value: string | null;
    readonly by: 'run' | 'user' | 'import';
  }[];
}

/** A run's sole hold on a mark. Each change is on disk when its promise resolves. */
export interface MarkLock {
  readonly record: MarkRecord;
  intend(intent: MarkIntent): Promise<void>;
  /** Stores the intended mark, or drops the intent. */
  settle(outcome: 'committed' | 'rolled-back'): Promise<void>;
  release(): Promise<void>;
}

export interface MarkStore {
  list(): Promise<MarkRecord[]>;
  get(name: string): Promise<MarkRecord | undefined>;
  /** Fails at once with `mark-in-use` while a live process holds it; a dead one's hold is taken over at once. */
  lock(name: string): Promise<MarkLock>;
}
