import { join } from 'node:path';
import * as z from 'zod';
import type { Notice } from '../errors/notice';
import { codeOf, toNotice } from '../errors/plumline-error';
import type { Mark } from '../strategies/strategy';
import { takeLock, type Lock } from './locks';
import type { MarkLock, MarkRecord, MarkStore } from './marks';
import { shortHash } from './owner';
import { damagedMark, markInUse, nothingToSettle, unknownMark } from './problems';
import { namesIn } from './replace-file';
import { readVersioned, writeVersioned } from './versioned-file';

/** Changes by hand. Each fails with `mark-in-use` while a run holds the mark. */
export interface EditableMarkStore extends MarkStore {
  /** Also replaces a damaged file, and drops an unsettled intent. */
  set(mark: Mark, by: 'user' | 'import'): Promise<void>;
  reset(name: string): Promise<void>;
  settle(name: string, outcome: 'committed' | 'rolled-back'): Promise<void>;
}

const HISTORY_LENGTH = 200;

const markSchema = z.object({
  name: z.string(),
  type: z.enum(['integer', 'date', 'timestamp', 'timestamptz']),
  value: z.string(),
  entity: z.string(),
  expression: z.string(),
});
const recordSchema: z.ZodType<MarkRecord> = z.strictObject({
  name: z.string(),
  mark: markSchema.optional(),
  intent: z
    .object({
      mark: markSchema,
      receipt: z.record(z.string(), z.string()),
      target: z.object({ kind: z.enum(['database', 'file']), name: z.string() }),
    })
    .optional(),
  history: z.array(
    z.object({ at: z.string(), value: z.string().nullable(), by: z.enum(['run', 'user', 'import']) }),
  ),
});

/** `home` is the data folder. `warn` hears of the files that `list` had to leave out. */
export function createMarkStore(home: string, warn?: (warning: Notice) => void): EditableMarkStore {
  const folder = join(home, 'marks');
  const pathOf = (name: string) =>
    join(folder, `${name.replace(/[^\w-]+/g, '_').slice(0, 60)}-${shortHash(name)}.json`);

  async function hold(name: string): Promise<Lock> {
    const lock = await takeLock(home, `mark ${name}`, 0);
    if (!lock) throw markInUse(name);
    return lock;
  }

  async function edit(name: string, change: (record: MarkRecord | undefined) => MarkRecord): Promise<void> {
    const lock = await hold(name);
    try {
      const reading = await readVersioned(pathOf(name), recordSchema);
      const blank = reading.kind === 'damaged' ? { name, history: [] } : undefined;
      await writeVersioned(pathOf(name), change(reading.kind === 'sound' ? reading.value : blank));
    } finally {
      await lock.release();
    }
  }

  return {
    get: (name) => read(pathOf(name)),

    async list() {
      const records: MarkRecord[] = [];
      for (const file of (await namesIn(folder)).filter((name) => name.endsWith('.json'))) {
        const record = await read(join(folder, file)).catch((error: unknown) => {
          if (codeOf(error) === 'data-folder-failed') throw error;
          warn?.(toNotice(error));
        });
        if (record) records.push(record);
      }
      return records.sort((a, b) => a.name.localeCompare(b.name));
    },

    async lock(name) {
      const lock = await hold(name);
      try {
        return heldByRun(pathOf(name), (await read(pathOf(name))) ?? { name, history: [] }, lock);
      } catch (error) {
        await lock.release();
        throw error;
      }
    },

    set: (mark, by) =>
      edit(mark.name, (record) => moved(record ?? { name: mark.name, history: [] }, mark, by)),

    reset: (name) =>
      edit(name, (record) => {
        if (!record) throw unknownMark(name);
        return moved(record, undefined, 'user');
      }),

    async settle(name, outcome) {
      if (!(await read(pathOf(name)))) throw unknownMark(name);
      await edit(name, (record) => {
        if (!record?.intent) throw nothingToSettle(name);
        return settled(record, outcome, 'user');
      });
    },
  };
}

/** A damaged mark stays an error until it is set or reset: taken for absent, it would have every row copied again. */
async function read(path: string): Promise<MarkRecord | undefined> {
  const reading = await readVersioned(path, recordSchema);
  if (reading.kind === 'damaged') throw damagedMark(path, reading.copy);
  return reading.kind === 'sound' ? reading.value : undefined;
}

function heldByRun(path: string, first: MarkRecord, lock: Lock): MarkLock {
  let record = first;
  async function store(next: MarkRecord): Promise<void> {
    if (!(await lock.stillHeld())) throw markInUse(record.name);
    await writeVersioned(path, next);
    record = next;
  }
  return {
    get record() {
      return record;
    },
    intend: (intent) => store({ ...record, intent }),
    settle: async (outcome) => (record.intent ? store(settled(record, outcome, 'run')) : undefined),
    release: lock.release,
  };
}

type Author = MarkRecord['history'][number]['by'];

function settled(
  { intent, ...record }: MarkRecord,
  outcome: 'committed' | 'rolled-back',
  by: Author,
): MarkRecord {
  return intent && outcome === 'committed' ? moved(record, intent.mark, by) : record;
}

function moved({ name, history }: MarkRecord, mark: Mark | undefined, by: Author): MarkRecord {
  const entry = { at: new Date().toISOString(), value: mark?.value ?? null, by };
  return { name, ...(mark && { mark }), history: [entry, ...history].slice(0, HISTORY_LENGTH) };
}
