import { quietContext, type StreamContext } from '../../rows/stream';
import { inWorker } from '../../workers/in-worker';
import type { Task } from '../../workers/messages';
import type { FileFormat, ReadOptions } from '../options';
import { convertFiles, type ConvertArgs, type ConvertedBlock } from './convert-files';
import { describeFile, type FileLayout } from './describe';
import { checkUnchanged, type SourceFile } from './source-file';
import { surveyFiles, type SurveyArgs, type Surveyed } from './survey-files';

export interface DescribeArgs {
  readonly files: readonly { readonly file: SourceFile; readonly format: FileFormat }[];
  readonly options: ReadOptions;
}

interface Jobs {
  describe: { args: DescribeArgs; item: FileLayout };
  survey: { args: SurveyArgs; item: Surveyed };
  convert: { args: ConvertArgs; item: ConvertedBlock };
}
type Job = { [K in keyof Jobs]: { readonly kind: K; readonly args: Jobs[K]['args'] } }[keyof Jobs];
type Piped = AsyncIterable<{ readonly data: Buffer }>;

async function* bytesOf(input: Piped): AsyncGenerator<Buffer> {
  for await (const { data } of input) yield data;
}

export const readTask: Task<Job, { readonly data: Buffer }, unknown> = async function* (job, input, context) {
  if (job.kind === 'convert') return void (yield* convertFiles(job.args, bytesOf(input), context));
  if (job.kind === 'survey') return void (yield await surveyFiles(job.args, context.signal));
  for (const { file, format } of job.args.files)
    yield await describeFile(file, format, job.args.options, context.signal).finally(() =>
      checkUnchanged(file),
    );
};

/** So few bytes take less time to read than a thread takes to start; packed ones count for more. */
const FEW_BYTES = 256 << 10;
const PACKING = 16;

export function isSmall(files: DescribeArgs['files']): boolean {
  const weight = ({ file, format }: DescribeArgs['files'][number]) =>
    file.size * (file.gzip || format === 'xlsx' || format === 'parquet' ? PACKING : 1);
  return files.reduce((sum, entry) => sum + weight(entry), 0) <= FEW_BYTES;
}

export function runJob<K extends keyof Jobs>(
  kind: K,
  args: Jobs[K]['args'],
  inPlace: boolean,
  context: StreamContext,
  input: Piped = (async function* () {})(),
): AsyncIterable<Jobs[K]['item']> {
  const task = inPlace ? readTask : inWorker<Job, { readonly data: Buffer }, unknown>('read-file');
  return task({ kind, args } as Job, input, context) as AsyncIterable<Jobs[K]['item']>;
}

/** For the jobs that have no rows to reject. */
export async function resultsOf<K extends 'describe' | 'survey'>(
  kind: K,
  args: Jobs[K]['args'],
  inPlace: boolean,
  signal: AbortSignal,
): Promise<Jobs[K]['item'][]> {
  const results = [];
  for await (const item of runJob(kind, args, inPlace, quietContext(signal))) results.push(item);
  return results;
}
