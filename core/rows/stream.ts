import type { Notice } from '../errors/notice';
import type { Block } from './block';
import type { Row } from './column';

/** Gives rows once, with back-pressure. Leaving the iteration early releases all that it holds. */
export interface Source {
  readonly blocks: AsyncIterable<Block>;
  /** The source's own count of the rows it met, rejected ones included. Valid after the last block. */
  rowCount(): number;
  /** The part read so far, from 0 to 1, where the source knows it. */
  fraction?(): number | undefined;
}

/** Takes rows and publishes all of them or none: `write`, `prepare`, `commit`, or `abort` at any point. */
export interface Sink {
  /** It is a pipe, whose reader has each row as soon as it is written. */
  readonly irrevocable?: boolean;
  /** Called once. Resolves to the target's own count of the rows it took. */
  write(blocks: AsyncIterable<Block>): Promise<number>;
  /** Does all that can still fail, short of publishing. */
  prepare(): Promise<Receipt>;
  commit(): Promise<void>;
  /** Never throws, and does nothing after a commit. */
  abort(): Promise<void>;
}

/** Storable evidence by which a target can later tell whether a commit happened. */
export type Receipt = Readonly<Record<string, string>>;

export type Outcome = 'committed' | 'rolled-back' | 'unknown';

export interface BadRow {
  /** Names the line, the column and the value, in its words and in its `place`. */
  readonly notice: Notice;
  /** One value for each column read: converted where that worked, else as the source had it. Any surplus follows. */
  readonly values: Row;
}

/** What a source or sink is given for one run. */
export interface StreamContext {
  readonly signal: AbortSignal;
  /** Sets a row aside. Throws the run's failure when no more bad rows are allowed. */
  reject(row: BadRow): void;
  warn(warning: Notice): void;
}

/** For a pass that only looks at rows, and leaves bad ones to the pass that moves them. */
export function quietContext(signal: AbortSignal): StreamContext {
  return { signal, reject: () => undefined, warn: () => undefined };
}
