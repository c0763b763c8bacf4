import { BLOCK_BYTES, type Block } from '../../rows/block';
import type { Backend } from './backend';
import { CopyFrames } from './copy-frames';
import { CopyStatement } from './copy-statement';

/** Rows that only trickle in are still handed over this often. */
const HAND_OVER_MS = 200;

/** Runs a `COPY … TO STDOUT`. While `give` has not resolved, the server is made to wait. */
export async function copyOut(
  backend: Backend,
  sql: string,
  give: (block: Block) => Promise<void>,
): Promise<number> {
  const { socket } = backend;
  const parsers = socket.listeners('data') as ((chunk: Buffer) => void)[];
  const frames = new CopyFrames((messages) => parsers.forEach((parse) => parse(messages)));
  let given = Promise.resolve();
  let waiting = 0;
  let discarding = false;

  function handOver(): void {
    if (frames.bytes === 0) return;
    const block = frames.take();
    if (discarding) return;
    if (++waiting > 1) socket.pause();
    given = given.then(async () => {
      await give(block);
      if (--waiting <= 1) socket.resume();
    });
  }

  function onData(chunk: Buffer): void {
    frames.push(chunk);
    if (frames.bytes >= BLOCK_BYTES) handOver();
    if (!frames.ended) return;
    socket.off('data', onData);
    for (const parse of parsers) socket.on('data', parse);
    socket.resume();
  }

  const statement = new CopyStatement(sql, {
    submitted: () => socket.removeAllListeners('data').on('data', onData),
  });
  const interrupt = () => {
    discarding = true;
    socket.resume();
  };
  const trickle = setInterval(() => waiting === 0 && handOver(), HAND_OVER_MS);
  try {
    const count = await backend.track(() => backend.client.query(statement).done, { interrupt });
    handOver();
    await given;
    return count;
  } finally {
    clearInterval(trickle);
  }
}
