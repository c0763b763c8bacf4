import { setTimeout as sleep } from 'node:timers/promises';
import type { Block } from '../rows/block';
import type { Run } from './run';

/** How long an abandoned source is given to release what it holds. */
const GRACE_MS = 1200;

/**
 * The same blocks, but the run's abort ends a wait for the next one, and the source's failure is the run's
 * failure however the sink comes to report it.
 */
export async function* untilAborted(blocks: AsyncIterable<Block>, run: Run): AsyncGenerator<Block> {
  const iterator = blocks[Symbol.asyncIterator]();
  const finished = run.hold(() =>
    Promise.race([iterator.return?.(), sleep(GRACE_MS, undefined, { ref: false })]),
  );
  for (;;) {
    run.signal.throwIfAborted();
    const next = await new Promise<IteratorResult<Block>>((resolve, reject) => {
      const abort = () => reject(run.signal.reason);
      run.signal.addEventListener('abort', abort);
      iterator
        .next()
        .then(resolve, (error: unknown) => run.fail(error))
        .finally(() => run.signal.removeEventListener('abort', abort))
        .catch(reject);
    });
    if (next.done) return finished();
    yield next.value;
  }
}
