import { randomBytes } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { z } from 'zod';
import type { Notice } from '../errors/notice';
import { toNotice } from '../errors/plumline-error';
import { isLocked, takeLock } from './locks';
import { keptAside } from './problems';
import { namesIn } from './replace-file';
import { readVersioned, writeVersioned } from './versioned-file';

interface Run {
  readonly id: string;
  readonly result?: unknown;
}

/** The record of a run in this process. History never fails a run: trouble is reported once, as a warning. */
export interface Journal<T> {
  write(run: T): void;
  /** Resolves when all is on disk. */
  close(): Promise<void>;
}

const RUNS_KEPT = 500;
const RUN_ID = /^\d{8}-\d{9}-[\da-f]{6}$/;

/** Ids sort by time. */
export function newRunId(now: Date): string {
  return `${now
    .toISOString()
    .replace(/[-:.Z]/g, '')
    .replace('T', '-')}-${randomBytes(3).toString('hex')}`;
}

/** One file for each run, written only by the process that runs it. */
export class HistoryStore<T extends Run> {
  private readonly folder: string;

  constructor(
    private readonly home: string,
    private readonly schema: z.ZodType<T>,
    private readonly warn: (warning: Notice) => void,
  ) {
    this.folder = join(home, 'history');
  }

  open(id: string): Journal<T> {
    const locking = takeLock(this.home, `run ${id}`, 0);
    let failed = false;
    const report = (error: unknown) => {
      if (!failed) this.warn(toNotice(error));
      failed = true;
    };
    let writing: Promise<unknown> = locking.then(() => this.prune()).catch(report);
    let latest: T | undefined;
    return {
      write: (run) => {
        latest = run;
        writing = writing
          .then(() => (run === latest ? writeVersioned(this.pathOf(id), run) : undefined))
          .catch(report);
      },
      async close() {
        await writing;
        await (await locking.catch(() => undefined))?.release();
      },
    };
  }

  /** Newest first. */
  async ids(): Promise<string[]> {
    const ids = (await namesIn(this.folder)).map((name) => /^(.*)\.json$/.exec(name)?.[1] ?? '');
    return ids
      .filter((id) => RUN_ID.test(id))
      .sort()
      .reverse();
  }

  /** A run that is over: one without a result is one whose process died. */
  async ended(id: string): Promise<T | undefined> {
    if (!RUN_ID.test(id)) return undefined;
    const run = await this.read(id);
    if (!run || run.result) return run;
    // Read again, because it may have ended well in between.
    return (await isLocked(this.home, `run ${id}`)) ? undefined : this.read(id);
  }

  async clear(): Promise<void> {
    await this.remove(await this.ids());
  }

  private async prune(): Promise<void> {
    await this.remove((await this.ids()).slice(RUNS_KEPT - 1));
  }

  private async remove(ids: readonly string[]): Promise<void> {
    for (const id of ids) {
      if (await this.ended(id).catch(() => undefined)) await rm(this.pathOf(id), { force: true });
    }
  }

  private async read(id: string): Promise<T | undefined> {
    const path = this.pathOf(id);
    const reading = await readVersioned(path, this.schema);
    if (reading.kind === 'damaged') {
      await rm(path, { force: true });
      this.warn(keptAside(path, reading.copy));
    }
    return reading.kind === 'sound' ? reading.value : undefined;
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.json`);
  }
}
