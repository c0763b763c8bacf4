import type { Block } from '../../../rows/block';
import { KEY_TYPES } from './key-types';
import { createLocator, type KeyColumn, type Locator } from './locator';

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
    const ends = new Uint32Array(rows);
    const homes = new Uint16Array(rows);
    const counts = new Uint32Array(segments);
    const sizes = new Uint32Array(segments);
    for (let row = 0, start = 0; row < rows; row++) {
      const end = data.indexOf(LINE_FEED, start) + 1;
      const home = locate(data, start, end - 1);
      ends[row] = end;
      homes[row] = home;
      counts[home] = (counts[home] ?? 0) + 1;
      sizes[home] = (sizes[home] ?? 0) + end - start;
      start = end;
    }

    // Between two buffers each row would need a view of its own; within one it is a plain move.
    if (scratch.length < 2 * data.length) scratch = Buffer.allocUnsafeSlow(2 * data.length);
    scratch.set(data, data.length);
    let total = 0;
    const cursors = sizes.map((size) => (total += size) - size);
    for (let row = 0, start = 0; row < rows; row++) {
      const home = homes[row] ?? 0;
      const end = ends[row] ?? 0;
      const cursor = cursors[home] ?? 0;
      scratch.copyWithin(cursor, data.length + start, data.length + end);
      cursors[home] = cursor + end - start;
      start = end;
    }

    const sorted = Buffer.from(scratch.subarray(0, total));
    return Array.from(cursors, (end, home) => ({
      data: sorted.subarray(end - (sizes[home] ?? 0), end),
      rows: counts[home] ?? 0,
    }));
  };
}

function dealer(segments: number): Locator {
  let last = -1;
  return () => (last = (last + 1) % segments);
}
