import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { FileWritePlan } from '../files/file';
import { STANDARD_STREAM } from '../files/file-name';
import { openFileSink, planFileWrite, settleFile } from '../files/file-sink';
import type { Column } from '../rows/column';
import type { Destination, Origin } from './ends';
import { newNames } from './mapping';
import { sameFile } from './problems';
import type { Run } from './run';
import type { FileTarget } from './spec';

const NAME_RULES = { maxNameBytes: 1024 };

async function identityOf(path: string): Promise<string | undefined> {
  const found =
    path === STANDARD_STREAM ? undefined : await stat(path, { bigint: true }).catch(() => undefined);
  return found && `${found.dev}/${found.ino}`;
}

/** Whether a path is one of these files, by any name. */
export async function isAmong(path: string, files: readonly string[]): Promise<boolean> {
  const identity = await identityOf(path);
  return identity !== undefined && (await Promise.all(files.map(identityOf))).includes(identity);
}

export async function openFileDestination(
  { path, ifExists = 'error', options = {} }: FileTarget,
  origin: Origin,
  run: Run,
): Promise<Destination> {
  if (await isAmong(path, origin.files)) throw sameFile(path, 'target.path');
  let planned: Promise<FileWritePlan> | undefined;
  const planWrite = (columns: readonly Column[]) =>
    (planned ??= planFileWrite({ path, ifExists, options, columns }));
  const exists = (await identityOf(path)) !== undefined;

  return {
    name: path,
    settledBy: { kind: 'file', name: resolve(path) },
    skipped: exists && ifExists === 'ignore',
    discardsRows: exists && ifExists === 'replace',

    async map(source) {
      const typed = await origin.typedColumns();
      const targets = newNames(source, run.spec.mapping, NAME_RULES).map((name, index) => {
        const column = typed[index];
        return name === undefined || !column ? undefined : { ...column, name };
      });
      return { targets, warnings: [] };
    },

    prefers: async (columns) => (await planWrite(columns)).prefers,

    async plan(columns, { format }) {
      const write = await planWrite(columns);
      return {
        plan: { kind: 'file', write },
        open(_, context) {
          run.meter.waitFor('target');
          return openFileSink(write, format, context);
        },
      };
    },

    settle: (receipt) => settleFile(receipt),
  };
}
