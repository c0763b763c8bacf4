import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../errors/plumline-error';
import { packageRoot } from '../package-root';
import type { StreamContext } from '../rows/stream';
import { Channel } from './channel';
import { ItemSender } from './item-sender';
import { keepFreedMemory } from './keep-freed-memory';
import { receivedItem, unpackError, type Message, type Task } from './messages';
import { workerDied } from './problems';

/** How long a task that was told to stop may spend on releasing what it holds. */
const GRACE_MS = 1000;
/** A small nursery is collected often, and with it the dead megabyte buffers that it points to. */
const LIMITS = { maxYoungGenerationSizeMb: 8 };

/**
 * The task that `NAME.worker.ts` serves, as a function of the same shape that runs it in a new thread. Bad
 * rows, warnings and errors arrive in order with the items. The thread is gone when the iteration ends.
 */
export function inWorker<Args, In, Out>(
  name: string,
  folder = join(packageRoot, 'dist', 'workers'),
): Task<Args, In, Out> {
  return async function* (args, input, context) {
    context.signal.throwIfAborted();
    keepFreedMemory();
    const worker = new Worker(join(folder, `${name}.js`), { workerData: args, resourceLimits: LIMITS });
    const post = (message: Message) => worker.postMessage(message);
    const inbox = new Channel<Message>();
    const sender = new ItemSender(worker);
    const onAbort = () => inbox.abort(context.signal.reason);
    context.signal.addEventListener('abort', onAbort);

    const ended = new Promise<void>((resolve) => {
      const end = (error?: Error) => {
        inbox.end(error);
        resolve();
      };
      worker.on('error', (error) => end(workerDied(messageOf(error))));
      worker.on('exit', (code) => end(workerDied(`exit code ${code}`)));
      worker.on('message', (message: Message) => {
        if (message.kind === 'taken') sender.taken();
        else if (message.kind === 'end') end();
        else if (message.kind === 'failed') end(unpackError(message.error));
        else inbox.push(message);
      });
    });
    sender.sendAll(input).then(
      () => post({ kind: 'end' }),
      (error: unknown) => inbox.abort(error),
    );

    try {
      yield* deliver<Out>(inbox, context, () => post({ kind: 'taken' }));
    } finally {
      context.signal.removeEventListener('abort', onAbort);
      post({ kind: 'abort' });
      sender.stop();
      const overdue = setTimeout(() => void worker.terminate(), GRACE_MS);
      await ended;
      clearTimeout(overdue);
      await worker.terminate();
    }
  };
}

async function* deliver<Out>(
  messages: AsyncIterable<Message>,
  context: StreamContext,
  taken: () => void,
): AsyncGenerator<Out> {
  for await (const message of messages) {
    if (message.kind === 'reject') context.reject(message.row);
    else if (message.kind === 'warn') context.warn(message.warning);
    else if (message.kind === 'item') {
      taken();
      yield receivedItem(message.item) as Out;
    }
  }
}
