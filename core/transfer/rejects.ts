import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, parse, resolve } from 'node:path';
import { PlumlineError } from '../errors/plumline-error';
import { openRejectsFile } from '../files/rejects-file';
import { isTemp } from '../files/temp-files';
import type { BadRow } from '../rows/stream';
import type { Side } from './events';
import { isAmong } from './file-destination';
import type { Prepared } from './make-plan';
import { rowsRejected, sameFile, tooManyRejects } from './problems';
import type { Run } from './run';

/** The bad rows of one part. */
export interface Rejects {
  add(side: Side, row: BadRow): void;
  count(side: Side): number;
  /** Called before the target commits, so that no row is ever in neither place. */
  keep(): Promise<void>;
}

/**
 * Beside a file; beside a folder or a wildcard's folder, where the next load will not pick it up. Never beside
 * the copy of a dropped file, with which it would be removed.
 */
function defaultPath({ origin, plan }: Prepared): string {
  const [file] = origin.files;
  if (
    file === undefined ||
    isTemp(file) ||
    plan.source.kind !== 'file' ||
    plan.source.description.bytes === undefined
  ) {
    const folder = process.cwd() === parse(process.cwd()).root ? homedir() : process.cwd();
    return join(folder, `${origin.name.replace(/[\\/:*?"<>|]/g, '_')}.rejects.csv`);
  }
  const single = resolve(plan.source.path) === resolve(file);
  return `${single ? resolve(file).replace(/(\.[a-z]\w*)?(\.gz)?$/i, '') : dirname(resolve(file))}.rejects.csv`;
}

function unused(path: string): string {
  const { dir, name, ext } = parse(path);
  let free = path;
  for (let copy = 2; existsSync(free); copy++) free = join(dir, `${name}-${copy}${ext}`);
  return free;
}

export async function openRejects(prepared: Prepared, run: Run): Promise<Rejects> {
  const { max = 0, file: named } = run.spec.rejects ?? {};
  const { meter, published } = run;
  const before = { ...meter.rejected };
  const count = (side: Side) => meter.rejected[side] - before[side];
  if (max === 0) {
    const add = (_: Side, row: BadRow) => {
      throw new PlumlineError(row.notice);
    };
    return { add, count, keep: async () => undefined };
  }

  const { origin, destination, plan } = prepared;
  const clashes =
    named !== undefined &&
    (resolve(named) === destination.settledBy.name || (await isAmong(named, origin.files)));
  if (clashes) throw sameFile(named, 'rejects.file');
  // Only a file that the user named is written over, and never one of this same run.
  const path =
    named !== undefined && !published.rejectsFile
      ? resolve(named)
      : unused(resolve(named ?? defaultPath(prepared)));
  const file = await openRejectsFile(
    path,
    plan.columns.flatMap(({ target }) => target?.name ?? []),
  );
  const kept = run.hold(() => file.discard());

  return {
    count,
    add(side, row) {
      if (meter.rejected.source + meter.rejected.target >= max) throw tooManyRejects(max, row.notice);
      file.add(row);
      meter.reject(side);
    },
    async keep() {
      await file.finish();
      kept();
      const rows = count('source') + count('target');
      if (rows === 0) return file.discard();
      published.rejectsFile ??= path;
      run.warn(rowsRejected(rows, path));
    },
  };
}
