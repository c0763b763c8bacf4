import type { Notice } from '../errors/notice';
import type { Block } from '../rows/block';
import type { Column, ColumnType } from '../rows/column';
import type { StreamContext } from '../rows/stream';
import type { FileWriteRequest } from './file';
import type { ReadOptions, WriteOptions } from './options';

/** One file to read, as many times as needed. */
export interface FormatInput {
  /** What messages and places call it. */
  readonly name: string;
  /** A regular file that holds its bytes. Still compressed if `name` is gzip, so text formats use `text`. */
  readonly path: string;
  /** The content as UTF-8, unpacked and without a byte-order mark, cut anywhere. Invalid bytes stay invalid. */
  text(): AsyncIterable<Buffer>;
}

/** What a format knows of a file. Plain data: it crosses threads and is cached. */
export interface Layout {
  /** Absent for a grid of cells, whose title, header and empty rows shared code finds among the rows. */
  readonly headers?: readonly string[];
  /**
   * By position. A column with a type other than `text` holds values as PostgreSQL prints them; one without
   * a type has it inferred from its values.
   */
  readonly types?: readonly (ColumnType | undefined)[];
  /** What the format detected or chose, such as the sheet. */
  readonly options?: ReadOptions;
  readonly sheets?: readonly string[];
  readonly estimatedRows?: number;
  readonly warnings?: readonly Notice[];
}

/** Both calls run off the main thread unless the file is small, and not always in the same thread. */
export interface FormatReader<L extends Layout = Layout> {
  describe(input: FormatInput, options: ReadOptions, signal: AbortSignal): Promise<L>;
  /**
   * Every row as COPY text, each block with its `place`. A grid's rows may differ in width: missing cells
   * are NULL. A row that the format cannot read goes to `context.reject`. It may be left early.
   */
  blocks(input: FormatInput, layout: L, context: StreamContext): AsyncIterable<Block>;
}

export interface WriteJob {
  /** The target as messages call it. */
  readonly name: string;
  readonly columns: readonly Column[];
  readonly options: WriteOptions;
  /** The bytes will follow those of an existing file. */
  readonly appending: boolean;
}

interface WriterParts {
  /** Runs while planning: throws what cannot be written, and returns warnings. */
  check?(request: FileWriteRequest): readonly Notice[] | Promise<readonly Notice[]>;
}

/** Takes the bytes over, and resolves when there is room for more. */
export type WriteBytes = (data: Buffer) => Promise<void>;

/** Gives bytes in order; shared code compresses, appends and publishes them. Resolves to the rows written. */
export interface StreamWriter extends WriterParts {
  readonly kind: 'stream';
  write(
    blocks: AsyncIterable<Block>,
    out: WriteBytes,
    job: WriteJob,
    context: StreamContext,
  ): Promise<number>;
}

/** Writes over the empty temporary file at `path`. Resolves to the rows written. */
export interface PathWriter extends WriterParts {
  readonly kind: 'path';
  write(blocks: AsyncIterable<Block>, path: string, job: WriteJob, context: StreamContext): Promise<number>;
}

/** Takes COPY text blocks. `write` runs off the main thread unless there are few rows. */
export type FormatWriter = StreamWriter | PathWriter;
