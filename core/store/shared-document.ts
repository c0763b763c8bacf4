import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { z } from 'zod';
import type { Notice } from '../errors/notice';
import { takeLock } from './locks';
import { fileBusy, keptAside } from './problems';
import { readVersioned, writeVersioned } from './versioned-file';

/** A file of the data folder that any process may change, without undoing another's change. */
export interface SharedDocument<T> {
  read(): Promise<T>;
  update(change: (current: T) => T | Promise<T>): Promise<void>;
}

const PATIENCE_MS = 30_000;

export function sharedDocument<T extends object>(
  home: string,
  { name, schema, empty }: { name: string; schema: z.ZodType<T>; empty: T },
  warn: (warning: Notice) => void,
): SharedDocument<T> {
  const path = join(home, name);

  async function locked<R>(work: (current: T) => R | Promise<R>): Promise<R> {
    const lock = await takeLock(home, name, PATIENCE_MS);
    if (!lock) throw fileBusy(path);
    try {
      const reading = await readVersioned(path, schema);
      if (reading.kind === 'damaged') {
        await rm(path);
        warn(keptAside(path, reading.copy));
      }
      return await work(reading.kind === 'sound' ? reading.value : empty);
    } finally {
      await lock.release();
    }
  }

  return {
    async read() {
      const reading = await readVersioned(path, schema);
      if (reading.kind === 'damaged') return locked((current) => current);
      return reading.kind === 'sound' ? reading.value : empty;
    },
    update: (change) => locked(async (current) => writeVersioned(path, await change(current))),
  };
}
