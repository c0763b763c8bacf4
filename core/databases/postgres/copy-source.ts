import type { DatabaseContext, Session } from '../engine';
import { readInParallel, type PartReader, type WindowedSource } from '../parallel-read';
import type { ReadPlan } from '../plans';
import { selectSql } from '../select-sql';
import type { Backend } from './backend';
import { copyOut } from './copy-out';
import { copyOutSql } from './read-plan';
import { beginReading, exportSnapshot, joinReading } from './snapshot';
import type { Traits } from './traits';

export interface Reading {
  readonly backend: Backend;
  readonly traits: Traits;
  readonly plan: ReadPlan;
  readonly windows: readonly (string | undefined)[];
  readonly context: DatabaseContext;
}

export function openCopySource(
  { backend, traits, plan, windows, context }: Reading,
  backendOf: (session: Session) => Backend,
): WindowedSource {
  const { selection, format, partitions, connections } = plan;
  const readerOn = (on: Backend, finish: () => Promise<unknown>): PartReader => ({
    read: (conditions, give) => copyOut(on, copyOutSql(selectSql(selection, ...conditions), format), give),
    finish: async () => void (await finish()),
  });
  let snapshot: string | undefined;

  return readInParallel({
    windows,
    partitions,
    connections,
    async first() {
      await beginReading(backend, traits.version, selection, 'READ ONLY');
      if (connections > 1 && traits.exportsSnapshots) snapshot = await exportSnapshot(backend);
      return readerOn(backend, () => backend.end('ROLLBACK'));
    },
    async another() {
      const extra = await context.extraSession();
      if (!extra) return undefined;
      const other = backendOf(extra.session);
      if (await joinReading(other, traits.version, selection, snapshot)) return readerOn(other, extra.close);
      await extra.close();
      return undefined;
    },
  });
}
