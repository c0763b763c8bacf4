import { extname } from 'node:path';
import type { DelimitedFormat } from './formats';
import type { FileFormat } from './options';

/** The path that stands for standard input or output. */
export const STANDARD_STREAM = '-';

const BY_EXTENSION = new Map<string, FileFormat>([
  ['.csv', 'csv'],
  ['.psv', 'csv'],
  ['.dat', 'csv'],
  ['.tsv', 'tsv'],
  ['.tab', 'tsv'],
  ['.txt', 'tsv'],
  ['.copy', 'text'],
  ['.pgtext', 'text'],
  ['.xlsx', 'xlsx'],
  ['.xlsm', 'xlsx'],
  ['.parquet', 'parquet'],
  ['.pq', 'parquet'],
  ['.jsonl', 'jsonl'],
  ['.ndjson', 'jsonl'],
  ['.json', 'json'],
]);

const GZIP = /\.(gz|gzip)$/i;

export const isGzipName = (path: string) => GZIP.test(path);

/** In lower case, with its dot, and looking through `.gz`. */
export const extensionOf = (path: string) => extname(path.replace(GZIP, '')).toLowerCase();

export const formatOfName = (path: string) => BY_EXTENSION.get(extensionOf(path));

export function isDelimited(format: FileFormat): format is DelimitedFormat {
  return format === 'csv' || format === 'tsv' || format === 'text';
}

/** A tab is hard to type in a shell or a form, so it may be spelled out. */
export const spelledDelimiter = (typed: string) => (/^(\\t|tab)$/i.test(typed) ? '\t' : typed);

/** The first two columns of a rejects file. */
export const REJECT_COLUMNS = ['plumline_line', 'plumline_reason'] as const;
