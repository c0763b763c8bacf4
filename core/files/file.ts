import type { Notice } from '../errors/notice';
import type { BlockFormat } from '../rows/block';
import type { Column, Row } from '../rows/column';
import type { Source, StreamContext } from '../rows/stream';
import type { FileFormat, ReadOptions, WriteOptions } from './options';

export interface FileDescription {
  readonly format: FileFormat;
  /** Every file that the path, folder or wildcard stands for. */
  readonly files: readonly string[];
  readonly bytes?: number;
  readonly estimatedRows?: number;
  /** The options in force: what was detected, under the user's overrides. */
  readonly options: ReadOptions;
  readonly sheets?: readonly string[];
  /** False when the file has no names of its own and the user gave none. */
  readonly named: boolean;
  /** As the file spells them, so possibly empty, repeated or long. */
  readonly headers: readonly string[];
  /** The first rows, as the file spells them. */
  readonly sample: readonly Row[];
  readonly warnings: readonly Notice[];
}

/** One column to deliver: its position in the file, and the column whose type steers the conversion. */
export interface WantedColumn {
  readonly index: number;
  readonly as: Column;
}

export interface FileReader {
  readonly description: FileDescription;
  /** One column for each header, with a type that holds for the whole file. Malformed rows are left to `read`. */
  inferColumns(signal: AbortSignal): Promise<Column[]>;
  /** Throws what the whole file leaves ambiguous for these columns. Reads no further than it must. */
  checkColumns(columns: readonly WantedColumn[], signal: AbortSignal): Promise<void>;
  read(columns: readonly WantedColumn[], context: StreamContext): Source;
  close(): Promise<void>;
}

export interface FileWriteRequest {
  readonly path: string;
  readonly ifExists: 'error' | 'replace' | 'append' | 'ignore';
  readonly options: WriteOptions;
  readonly columns: readonly Column[];
}

export interface FileWritePlan extends FileWriteRequest {
  readonly format: FileFormat;
  readonly exists: boolean;
  /** Present when the rows will follow others. If the last of those lacks its line end, these are its bytes in hex. */
  readonly continues?: { readonly missingLineEnd?: string };
  /** `csv` when a database's own CSV can be written as it comes. `text` is always taken. */
  readonly prefers: BlockFormat;
  readonly warnings: readonly Notice[];
}
