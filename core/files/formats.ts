import type { FormatReader, FormatWriter } from './format';
import type { FileFormat } from './options';

export type DelimitedFormat = Extract<FileFormat, 'csv' | 'tsv' | 'text'>;

interface FormatEntry {
  readonly reader: () => Promise<FormatReader>;
  readonly writer: () => Promise<FormatWriter>;
}

const jsonReader = async () => (await import('./json/json-reader')).jsonReader;

/** The formats other than delimited text. Each is loaded only when a file needs it. */
export const FORMATS: Readonly<Record<Exclude<FileFormat, DelimitedFormat>, FormatEntry>> = {
  xlsx: {
    reader: async () => (await import('./excel/excel-reader')).excelReader,
    writer: async () => (await import('./excel/excel-writer')).excelWriter,
  },
  parquet: {
    reader: async () => (await import('./parquet/parquet-reader')).parquetReader,
    writer: async () => (await import('./parquet/parquet-writer')).parquetWriter,
  },
  jsonl: { reader: jsonReader, writer: async () => (await import('./json/json-writer')).jsonLinesWriter },
  json: { reader: jsonReader, writer: async () => (await import('./json/json-writer')).jsonArrayWriter },
};
