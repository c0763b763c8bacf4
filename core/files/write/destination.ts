import type { Receipt } from '../../rows/stream';

/** Where a file's bytes go. */
export interface Destination {
  /** A regular file that a writer may fill by itself, in place of calling `write`. */
  readonly path?: string;
  write(data: Buffer): Promise<void>;
  prepare(): Promise<Receipt>;
  commit(): Promise<void>;
  /** Never throws, and does nothing after a commit. */
  abort(): Promise<void>;
}
