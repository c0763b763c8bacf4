import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ImportReport, Input } from '../api/contract';
import type { Notice } from '../errors/notice';
import { PlumlineError } from '../errors/plumline-error';
import { dbeaver } from './dbeaver';
import type { Finding, Importer, Machine } from './finding';
import { gpload } from './gpload/gpload';
import { compact } from './loose-data';
import { onetl } from './onetl';
import { pgpass, pgservice } from './postgres-files';
import * as problems from './problems';
import type { ImportStores } from './stores';

type Request = Input<'import.run'>;
type Item = Exclude<Finding, { kind: 'nothing' }>;

const IMPORTERS: Record<Request['from'], Importer> = { dbeaver, pgpass, pgservice, gpload, onetl };

/** Runs no SQL, copies no password and changes nothing that the user has, so it is safe to repeat. */
export async function runImport(
  request: Request,
  stores: ImportStores,
  machine: Machine = { env: process.env, platform: process.platform, home: homedir() },
): Promise<ImportReport> {
  const importer = IMPORTERS[request.from];
  const given = request.path ?? importer.usualPath?.(machine);
  if (given === undefined) throw problems.pathNeeded();
  const path = resolve(given);

  const imported: ImportReport['imported'][number][] = [];
  const notCarried: Notice[] = [];
  for (const finding of withDistinctNames(await importer.read(path, machine))) {
    if (finding.kind === 'nothing') {
      notCarried.push(...finding.lost);
      continue;
    }
    const { kind, name, lost } = finding;
    const { present, wanted, add } = await placeOf(finding, stores);
    if (present === undefined) {
      const refusal = request.dryRun ? undefined : await add().then(() => undefined, nameRefusal);
      if (!refusal) imported.push({ kind, name });
      notCarried.push(...(refusal ? [problems.refused(name, refusal)] : lost));
    } else if (isDeepStrictEqual(compact(present), compact(wanted)))
      notCarried.push(problems.alreadyThere(kind, name));
    else notCarried.push(problems.nameTaken(kind, name));
  }
  return { path, imported, notCarried };
}

/** A name that a store will not take spoils only its own item. */
function nameRefusal(error: unknown): Notice {
  if (error instanceof PlumlineError && /^invalid-.*name$/.test(error.code)) return error.notice;
  throw error;
}

/** Other tools allow one name twice. The numbering depends on their files alone, so a repeat finds the same. */
function withDistinctNames(findings: readonly Finding[]): Finding[] {
  const used = new Set<string>();
  return findings.map((finding) => {
    if (finding.kind !== 'connection') return finding;
    let { name } = finding;
    for (let copy = 2; used.has(name.toLowerCase()); copy++) name = `${finding.name.slice(0, 90)} (${copy})`;
    used.add(name.toLowerCase());
    return { ...finding, name };
  });
}

/** What the user has under the item's name, what the item would put there, and how. */
async function placeOf(item: Item, stores: ImportStores) {
  const named = ({ name }: { name: string }) => name.toLowerCase() === item.name.toLowerCase();
  if (item.kind === 'connection') {
    const { kind, lost, ...connection } = item;
    const present = (await stores.connections()).find(named)?.settings;
    return { present, wanted: connection.settings, add: () => stores.addConnection(connection) };
  }
  if (item.kind === 'transfer') {
    const present = (await stores.transfers()).find(named)?.spec;
    return { present, wanted: item.spec, add: () => stores.addTransfer(item.name, item.spec) };
  }
  const record = (await stores.marks()).find(({ name }) => name === item.name);
  return { present: record?.intent ?? record?.mark, wanted: item.mark, add: () => stores.addMark(item.mark) };
}
