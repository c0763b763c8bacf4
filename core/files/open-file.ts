import { createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { codeOf } from '../errors/plumline-error';
import { encodingNamed } from './encoding/names';
import type { FileReader } from './file';
import { isDelimited, STANDARD_STREAM } from './file-name';
import type { ReadOptions } from './options';
import type { FileLayout } from './read/describe';
import { fileSet, type FileSet } from './read/file-set';
import { locate } from './read/locate';
import { PipedInput } from './read/piped-input';
import { readFailure } from './read/problems';
import { isSmall, resultsOf, type DescribeArgs } from './read/read-task';
import { Recent } from './read/recent';
import { SetReader } from './read/set-reader';
import { sniffFormat } from './read/sniff-format';
import { contentOf, sourceFile, type SourceFile } from './read/source-file';
import { removeTemp, tempPath } from './temp-files';

const described = new Recent<FileSet>();

function describeAll(
  files: DescribeArgs['files'],
  options: ReadOptions,
  signal: AbortSignal,
): Promise<FileSet> {
  return described.get([files, options], async () => {
    // Of delimited text only the head is looked at.
    const inPlace = isSmall(files.filter(({ format }) => !isDelimited(format)));
    const [first, ...others] = await resultsOf('describe', { files, options }, inPlace, signal);
    return fileSet(first as FileLayout, others, options);
  });
}

/** `temps` gains the unpacked copies of formats that cannot be read in order. */
async function describeFiles(
  found: readonly SourceFile[],
  options: ReadOptions,
  temps: string[],
  signal: AbortSignal,
) {
  const files = [];
  for (let file of found) {
    signal.throwIfAborted();
    const format = await sniffFormat(file, options.format);
    if (file.gzip && (format === 'xlsx' || format === 'parquet')) {
      const path = await tempPath(`unpacked.${format}`);
      temps.push(path);
      await pipeline(contentOf(file), createWriteStream(path), { signal });
      file = await sourceFile(path, file.name);
    }
    files.push({ file, format });
  }
  return describeAll(files, options, signal);
}

async function describePipe(pipe: PipedInput, options: ReadOptions, temps: string[], signal: AbortSignal) {
  const head = await pipe.head(signal);
  if (head.partial && isDelimited(await sniffFormat(head, options.format))) {
    try {
      return await describeFiles([head], options, temps, signal);
    } catch (error) {
      // What the head leaves open, the rest may settle.
      if (!['empty-file', 'ambiguous-encoding'].includes(codeOf(error) ?? '')) throw error;
    }
  }
  return describeFiles([await pipe.whole(signal)], options, temps, signal);
}

async function tidied(given: ReadOptions): Promise<ReadOptions> {
  const options: ReadOptions = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined),
  );
  const { encoding } = options;
  return encoding
    ? { ...options, encoding: await encodingNamed(encoding, 'source.options.encoding') }
    : options;
}

/** Opens a file, a folder or wildcard of like files, a named pipe, or `-` for standard input. */
export async function openFile(path: string, given: ReadOptions, signal: AbortSignal): Promise<FileReader> {
  const temps: string[] = [];
  let pipe: PipedInput | undefined;
  const close = async () => {
    await pipe?.close();
    await Promise.all(temps.map(removeTemp));
  };
  try {
    const options = await tidied(given);
    const paths = path === STANDARD_STREAM ? [] : await locate(path);
    if (path === STANDARD_STREAM || (paths[0] === path && !(await stat(path)).isFile())) {
      pipe = await PipedInput.open(path);
      return new SetReader(await describePipe(pipe, options, temps, signal), pipe, close);
    }
    const files = [];
    for (const found of paths) files.push(await sourceFile(found));
    return new SetReader(await describeFiles(files, options, temps, signal), undefined, close);
  } catch (error) {
    await close();
    throw readFailure(error, path);
  }
}
