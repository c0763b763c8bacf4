import type { Block } from '../rows/block';
import type { Source } from '../rows/stream';
import { Channel } from '../workers/channel';

export interface WindowedSource extends Source {
  /** The server's count for each window. Valid after the last block. */
  windowRows(): readonly number[];
}

/** One connection's share in a read. */
export interface PartReader {
  /** Runs one statement, hands over its rows, and resolves to the server's own count of them. */
  read(conditions: readonly (string | undefined)[], give: (block: Block) => Promise<void>): Promise<number>;
  /** Called when no work is left. After a failure, the run's signal ends the sessions instead. */
  finish(): Promise<void>;
}

export interface ParallelRead {
  readonly windows: readonly (string | undefined)[];
  readonly partitions: readonly string[];
  readonly connections: number;
  first(): Promise<PartReader>;
  /** A reader on one more connection, if one can be had. The read goes on without it. */
  another(): Promise<PartReader | undefined>;
}

/** Reads each partition of each window once, on whichever connection is free. */
export function readInParallel(read: ParallelRead): WindowedSource {
  const counts = read.windows.map(() => 0);
  const delivered = new Channel<{ readonly block: Block; taken(): void }>();
  const give = (block: Block) => new Promise<void>((taken) => delivered.push({ block, taken }));
  const units = unitsOf(read);
  let unfinished = read.windows.length * Math.max(1, read.partitions.length);

  async function start(): Promise<void> {
    const first = await read.first();
    await new Promise<void>((allRead, failed) => {
      const work = async (reader: PartReader) => {
        for (let unit = units.next(); !unit.done; unit = units.next()) {
          const { window, conditions } = unit.value;
          const rows = await reader.read(conditions, give);
          counts[window] = (counts[window] ?? 0) + rows;
          unfinished--;
        }
        if (unfinished === 0) allRead();
      };
      const assist = async () => {
        const reader = await read.another();
        if (reader) await work(reader).then(() => reader.finish());
      };
      const extras = unfinished === 0 ? 0 : Math.min(read.connections, read.partitions.length) - 1;
      work(first).catch(failed);
      for (let extra = 0; extra < extras; extra++) assist().catch(failed);
    });
    // The first reader holds the snapshot that the others took, so it ends last.
    await first.finish();
  }

  async function* blocks(): AsyncGenerator<Block> {
    start().then(
      () => delivered.end(),
      (error: unknown) => delivered.abort(error),
    );
    for await (const { block, taken } of delivered) {
      taken();
      yield block;
    }
  }

  return { blocks: blocks(), rowCount: () => counts.reduce((a, b) => a + b, 0), windowRows: () => counts };
}

function* unitsOf({ windows, partitions }: ParallelRead) {
  for (const [window, condition] of windows.entries()) {
    for (const partition of partitions.length > 0 ? partitions : [undefined]) {
      yield { window, conditions: [condition, partition] };
    }
  }
}
