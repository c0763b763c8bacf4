import { parentPort, workerData } from 'node:worker_threads';
import type { StreamContext } from '../rows/stream';
import { Channel } from './channel';
import { ItemSender } from './item-sender';
import { packError, receivedItem, type Message, type Task } from './messages';

/** The whole body of a `NAME.worker.ts`: runs the task for the `inWorker` call that started this thread. */
export async function serveTask<Args, In, Out>(task: Task<Args, In, Out>): Promise<void> {
  const port = parentPort;
  if (!port) throw new Error('A task can be served only in a worker thread.');
  const post = (message: Message) => port.postMessage(message);
  const aborter = new AbortController();
  const inbox = new Channel<In>();
  const sender = new ItemSender(port);

  port.on('message', (message: Message) => {
    if (message.kind === 'item') inbox.push(receivedItem(message.item) as In);
    else if (message.kind === 'taken') sender.taken();
    else if (message.kind === 'end') inbox.end();
    else {
      aborter.abort();
      inbox.abort(aborter.signal.reason);
      sender.stop();
    }
  });

  async function* input(): AsyncGenerator<In> {
    for await (const item of inbox) {
      post({ kind: 'taken' });
      yield item;
    }
  }
  const context: StreamContext = {
    signal: aborter.signal,
    reject: (row) => post({ kind: 'reject', row }),
    warn: (warning) => post({ kind: 'warn', warning }),
  };

  try {
    await sender.sendAll(task(workerData as Args, input(), context));
    post({ kind: 'end' });
  } catch (error) {
    post({ kind: 'failed', error: packError(error) });
  }
}
