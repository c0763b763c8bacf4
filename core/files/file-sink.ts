import { constants } from 'node:fs';
import { access } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { BlockFormat } from '../rows/block';
import type { Outcome, Receipt, Sink, StreamContext } from '../rows/stream';
import { encodingNamed, UTF8 } from './encoding/names';
import type { FileWritePlan, FileWriteRequest } from './file';
import { extensionOf, formatOfName, isDelimited, spelledDelimiter, STANDARD_STREAM } from './file-name';
import { statIfPresent } from './file-stamp';
import type { FileFormat, WriteOptions } from './options';
import type { Destination } from './write/destination';
import { openPipeDestination } from './write/pipe-destination';
import {
  cannotAppend,
  fileExists,
  targetChanged,
  notAFile,
  unknownTargetFormat,
  writeFailure,
} from './write/problems';
import { settleStaged, StagedFile } from './write/staged-file';
import { writeBlocks } from './write/write-blocks';
import { loadWriter } from './write/write-task';

async function inspect(path: string): Promise<{ kind: 'absent' | 'file' | 'pipe'; filled?: boolean }> {
  if (path === STANDARD_STREAM) return { kind: 'pipe' };
  const stats = await statIfPresent(path);
  if (stats?.isDirectory() || /[/\\]$/.test(path)) throw notAFile(path);
  if (!stats) return { kind: 'absent' };
  return stats.isFile() ? { kind: 'file', filled: stats.size > 0n } : { kind: 'pipe' };
}

async function tidyOptions({ path, options }: FileWriteRequest): Promise<WriteOptions> {
  const { encoding, delimiter = extensionOf(path) === '.psv' ? '|' : undefined } = options;
  return {
    ...options,
    ...(encoding && { encoding: await encodingNamed(encoding, 'target.options.encoding') }),
    ...(delimiter && { delimiter: spelledDelimiter(delimiter) }),
  };
}

function isDatabaseCsv(format: FileFormat, options: WriteOptions): boolean {
  const { delimiter = ',', encoding = UTF8, lineEnd = 'lf', decimal = '.', nullText, forExcel } = options;
  return (
    format === 'csv' &&
    delimiter === ',' &&
    encoding === UTF8 &&
    lineEnd === 'lf' &&
    decimal === '.' &&
    !nullText &&
    !forExcel
  );
}

async function plan(request: FileWriteRequest): Promise<FileWritePlan> {
  const { path, ifExists } = request;
  const { kind, filled } = await inspect(path);
  const nameless = kind === 'pipe' || extensionOf(path) === '';
  const format = request.options.format ?? formatOfName(path) ?? (nameless ? 'csv' : undefined);
  if (!format) throw unknownTargetFormat(path);
  const exists = kind === 'file';
  if (exists && ifExists === 'error') throw fileExists(path);
  if (exists && ifExists === 'append' && !isDelimited(format) && format !== 'jsonl')
    throw cannotAppend(path, format);
  if (kind !== 'pipe' && !(exists && ifExists === 'ignore')) {
    await access(dirname(path), constants.W_OK);
    if (exists) await access(path, constants.W_OK);
  }

  const asked = { ...request, options: await tidyOptions(request) };
  const appended =
    filled && ifExists === 'append'
      ? await (await import('./write/append')).planAppend(asked, format)
      : { continues: undefined };
  const settled = { ...asked, ...appended };
  const warnings = (await (await loadWriter(format, path)).check?.(settled)) ?? [];
  return {
    ...settled,
    format,
    exists,
    prefers: isDatabaseCsv(format, settled.options) ? 'csv' : 'text',
    warnings,
  };
}

function naming<T>(path: string, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    throw writeFailure(error, path);
  });
}

/** Changes nothing on disk. Throws all that can be known to stand in the way. */
export function planFileWrite(request: FileWriteRequest): Promise<FileWritePlan> {
  return naming(request.path, plan(request));
}

async function openDestination({ path, ifExists }: FileWritePlan, signal: AbortSignal): Promise<Destination> {
  const { kind } = await inspect(path);
  return kind === 'pipe' ? openPipeDestination(path, signal) : StagedFile.create(path, ifExists);
}

export async function openFileSink(
  planned: FileWritePlan,
  format: BlockFormat,
  context: StreamContext,
): Promise<Sink> {
  const { path } = planned;
  const destination = await naming(path, openDestination(planned, context.signal));
  return {
    irrevocable: destination.path === undefined,
    async write(blocks) {
      // What is appended to may have come or grown since the plan: by an earlier batch, for one.
      const current = planned.ifExists === 'append' ? await planFileWrite(planned) : planned;
      if (format === 'csv' && current.prefers !== 'csv') throw targetChanged(path);
      return naming(path, writeBlocks(blocks, format, current, destination, context));
    },
    prepare: () => naming(path, destination.prepare()),
    commit: () => naming(path, destination.commit()),
    abort: () => destination.abort(),
  };
}

/** Whether the commit that followed a sink's `prepare` took place. */
export function settleFile(receipt: Receipt): Promise<Outcome> {
  return settleStaged(receipt).catch(() => 'unknown');
}
