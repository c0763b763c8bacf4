import { splitName, type FileFormat } from '../../core/api/public';
import { fileName } from '../plan/file-name';
import { isJob, type Draft } from './draft';

const extensions: Record<FileFormat, string> = {
  csv: 'csv',
  tsv: 'tsv',
  text: 'txt',
  xlsx: 'xlsx',
  parquet: 'parquet',
  jsonl: 'jsonl',
  json: 'json',
};
const knownExtension = /\.(csv|tsv|txt|xlsx|parquet|jsonl|json)(\.gz)?$/i;

export function withExtension(path: string, format: FileFormat): string {
  const packed = format !== 'xlsx' && format !== 'parquet' && /\.gz$/i.test(path);
  return `${path.replace(knownExtension, '')}.${extensions[format]}${packed ? '.gz' : ''}`;
}

function stemOf(draft: Draft): string {
  if (isJob(draft)) return '{table}';
  const { choice, fromDatabase, fromFile } = draft;
  if (choice.from === 'file') return fileName(fromFile.path ?? '').replace(knownExtension, '');
  return choice.from === 'table' ? (splitName(fromDatabase.table ?? '').at(-1)?.text ?? '') : 'query';
}

/** The user's own path, or else one in `folder` that is named after the source. */
export function outputPath(draft: Draft, folder: string): string {
  const { path, options } = draft.toFile;
  if (path?.trim()) return path;
  const separator = folder.startsWith('/') ? '/' : '\\';
  const stem = stemOf(draft).replace(/[\\/:*?"<>|]/g, '_') || 'export';
  return `${folder.replace(/[\\/]$/, '')}${separator}${stem}.${extensions[options?.format ?? 'csv']}`;
}

export function formatOfPath(path: string): FileFormat | undefined {
  const extension = knownExtension.exec(path)?.[1]?.toLowerCase();
  return (Object.keys(extensions) as FileFormat[]).find((format) => extensions[format] === extension);
}
