import type { Block } from '../../../rows/block';
import { KEY_TYPES } from './key-types';
import { createLocator, type KeyColumn, type Locator } from './locator';

/** Where each row ends and belongs, and how many rows and bytes each segment gets. */
interface Layout {
  readonly ends: Int32Array;
  readonly homes: Uint16Array;
  readonly counts: Int32Array;
  readonly sizes: Int32Array;
}

const LINE_FEED = 0x0a;

/** `type` is `pg_type.typname`; `opclass` is absent on version 5. Text is hashed as UTF-8. */
export function canHash(type: string, opclass: string | undefined): boolean {
  const classes = KEY_TYPES.get(type)?.classes ?? [];
  return classes.some((name) => [undefined, `${name}_ops`, `cdbhash_${name}_ops`].includes(opclass));
}

/** Sorts a block's rows into one block for each segment, keeping their order. An empty key deals them round. */
export function createSplitter(key: readonly KeyColumn[], segments: number): (block: Block) => Block[] {
  const locate = key.length > 0 ? createLocator(key, segments) : dealer(segments);
  let scratch = Buffer.alloc(0);

  return ({ data, rows }) => {
    const layout = {
      ends: new Int32Array(rows),
      homes: new Uint16Array(rows),
      counts: new Int32Array(segments),
      sizes: new Int32Array(segments),
    };
    survey(data, locate, layout);
    let total = 0;
    const starts = layout.sizes.map((size) => (total += size) - size);
    // Between two buffers each row would need a view of its own; within one it is a plain move.
    if (scratch.length < 2 * data.length) scratch = Buffer.allocUnsafeSlow(3 * data.length);
    scratch.set(data, total);
    moveRows(scratch, total, starts.slice(), layout);
    const sorted = Buffer.from(scratch.subarray(0, total));
    return Array.from(starts, (start, home) => ({
      data: sorted.subarray(start, starts[home + 1]),
      rows: layout.counts[home] ?? 0,
    }));
  };
}

function survey(data: Buffer, locate: Locator, { ends, homes, counts, sizes }: Layout): void {
  for (let row = 0, start = 0; row < ends.length; row++) {
    const end = data.indexOf(LINE_FEED, start) + 1;
    const home = locate(data, start, end - 1);
    ends[row] = end;
    homes[row] = home;
    counts[home] = (counts[home] ?? 0) + 1;
    sizes[home] = (sizes[home] ?? 0) + end - start;
    start = end;
  }
}

/** Moves each row of the block that lies at `offset` to its segment's cursor. */
function moveRows(bytes: Buffer, offset: number, cursors: Int32Array, { ends, homes }: Layout): void {
  for (let row = 0, start = 0; row < ends.length; row++) {
    const home = homes[row] ?? 0;
    const end = ends[row] ?? 0;
    const cursor = cursors[home] ?? 0;
    bytes.copyWithin(cursor, offset + start, offset + end);
    cursors[home] = cursor + end - start;
    start = end;
  }
}

function dealer(segments: number): Locator {
  let last = -1;
  return () => (last = (last + 1) % segments);
}
