import type { FormatReader, FormatWriter } from './format';
import type { FileFormat } from './options';

export type DelimitedFormat = Extract<FileFormat, 'csv' | 'tsv' | 'text'>;

interface FormatEntry {
  readonly reader?: () => Promise<FormatReader>;
  readonly writer?: () => Promise<FormatWriter>;
}

/** The formats other than delimited text. Each is loaded only when a file needs it. */
export const FORMATS: Readonly<Record<Exclude<FileFormat, DelimitedFormat>, FormatEntry>> = {
  xlsx: {},
  parquet: {},
  jsonl: {},
  json: {},
};
