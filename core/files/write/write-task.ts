import type { Block } from '../../rows/block';
import { Channel } from '../../workers/channel';
import type { Task } from '../../workers/messages';
import { isDelimited } from '../file-name';
import type { FormatWriter, WriteJob } from '../format';
import { FORMATS } from '../formats';
import type { FileFormat } from '../options';
import { unknownTargetFormat } from './problems';

export interface WriteArgs {
  readonly format: FileFormat;
  readonly job: WriteJob;
  /** The file for a writer that fills one by itself. */
  readonly path: string;
}

/** The file's bytes in order, and last the number of rows in them. */
export type Written = { readonly data: Buffer } | { readonly rows: number };

export async function loadWriter(format: FileFormat, name: string): Promise<FormatWriter> {
  if (isDelimited(format)) return (await import('../delimited/writer')).delimitedWriter(format);
  const load = FORMATS[format].writer;
  if (!load) throw unknownTargetFormat(name);
  return load();
}

export const writeTask: Task<WriteArgs, Block, Written> = async function* (args, blocks, context) {
  const writer = await loadWriter(args.format, args.job.name);
  if (writer.kind === 'path')
    return void (yield { rows: await writer.write(blocks, args.path, args.job, context) });

  const outbox = new Channel<{ item: Written; taken?: () => void }>();
  let left = false;
  let taken: (() => void) | undefined;
  const out = async (data: Buffer) => {
    if (!left) await new Promise<void>((resolve) => outbox.push({ item: { data }, taken: resolve }));
    if (left) throw new Error('The file is no longer being written.');
  };
  writer.write(blocks, out, args.job, context).then(
    (rows) => {
      outbox.push({ item: { rows } });
      outbox.end();
    },
    (error: unknown) => outbox.end(error),
  );
  try {
    for await (const next of outbox) {
      taken = next.taken;
      yield next.item;
      taken?.();
    }
  } finally {
    left = true;
    taken?.();
  }
};
