import type { FileFormat } from '../../../core/api/public';

export const formatNames: Record<FileFormat, string> = {
  csv: 'CSV',
  xlsx: 'Excel',
  parquet: 'Parquet',
  jsonl: 'JSON Lines',
  json: 'JSON',
  tsv: 'TSV',
  text: 'PostgreSQL text',
};

export const isDelimited = (format: FileFormat | undefined) =>
  format === 'csv' || format === 'tsv' || format === 'text';
