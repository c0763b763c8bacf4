import { constants, createWriteStream, open } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { codeOf } from '../../errors/plumline-error';
import { abortable } from '../../workers/abortable';
import { STANDARD_STREAM } from '../file-name';
import type { Destination } from './destination';

const READER_POLL_MS = 50;

/** A blocking open or write of a named pipe could not be cancelled, and would keep the process alive. */
async function openStream(path: string, signal: AbortSignal): Promise<Writable> {
  if (path === STANDARD_STREAM) return process.stdout;
  if (process.platform === 'win32' || !(await stat(path)).isFIFO()) return createWriteStream(path);
  for (;;) {
    try {
      const fd = await promisify(open)(path, constants.O_WRONLY | constants.O_NONBLOCK);
      return new Socket({ fd, readable: false });
    } catch (error) {
      if (codeOf(error) !== 'ENXIO') throw error;
      await setTimeout(READER_POLL_MS, undefined, { signal });
    }
  }
}

const ignore = () => undefined;

/** Standard output, a named pipe or a device: what has been written there cannot be taken back. */
export async function openPipeDestination(path: string, signal: AbortSignal): Promise<Destination> {
  const stream = await openStream(path, signal);
  // Errors arrive through the callback of each write.
  stream.off('error', ignore).on('error', ignore);
  const close = async () => void (path === STANDARD_STREAM || stream.destroy());
  return {
    write: (data) =>
      abortable(
        new Promise((resolve, reject) => stream.write(data, (error) => (error ? reject(error) : resolve()))),
        signal,
      ),
    prepare: async () => ({}),
    commit: close,
    abort: close,
  };
}
