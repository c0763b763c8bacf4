import { existsSync, statSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Notice } from '../errors/notice';
import { codeOf, toNotice } from '../errors/plumline-error';
import { listTransferFiles, readTransferFile, transferPath, writeTransferFile } from '../store/transfer-file';
import { keepAside } from '../store/versioned-file';
import { parseSpec } from '../transfer/parse-spec';
import type { Spec } from '../transfer/spec';
import type { SavedTransfer } from './contract';
import { inFile, secretsLeftOut, transferKeptAside, unknownTransfer } from './problems';
import { mapPaths } from './spec-paths';
import { withoutSecrets } from './spec-secrets';

/** Transfers saved by name in the data folder, or as a file anywhere. */
export class SavedTransfers {
  constructor(
    private readonly home: string,
    private readonly warn: (warning: Notice) => void,
  ) {}

  /** A file with a mistake in it is reported and left where it is, for its author to mend. */
  async list(): Promise<SavedTransfer[]> {
    const saved: SavedTransfer[] = [];
    for (const file of await listTransferFiles(this.home)) {
      await read(file.path).then(
        (spec) => saved.push({ ...file, spec: withoutSecrets(spec) }),
        (error: unknown) => this.warn(toNotice(error)),
      );
    }
    return saved;
  }

  /** A file's path or, failing that, a name. */
  async open(reference: string): Promise<Spec> {
    const isFile = statSync(reference, { throwIfNoEntry: false })?.isDirectory() === false;
    return read(isFile ? reference : await this.pathOf(reference));
  }

  async save(name: string, spec: Spec): Promise<SavedTransfer> {
    const path = (await this.find(name)) ?? transferPath(this.home, name);
    return {
      name,
      path,
      spec: await this.write(
        path,
        mapPaths(spec, (typed) => resolve(typed)),
      ),
    };
  }

  /** Relative paths stay relative, to the file, so that a folder of transfers and their data can be moved. */
  async saveAsFile(path: string, spec: Spec): Promise<void> {
    const rebase = (typed: string) => relative(dirname(resolve(path)), typed).replaceAll(sep, '/') || '.';
    await this.write(
      path,
      mapPaths(spec, (typed) => (isAbsolute(typed) ? typed : rebase(typed))),
    );
  }

  async remove(name: string): Promise<void> {
    await rm(await this.pathOf(name));
  }

  private async find(name: string): Promise<string | undefined> {
    return (await listTransferFiles(this.home)).find((file) => file.name === name)?.path;
  }

  private async pathOf(name: string): Promise<string> {
    const path = await this.find(name);
    if (path === undefined) throw unknownTransfer(name);
    return path;
  }

  private async write(path: string, spec: Spec): Promise<Spec> {
    if (existsSync(path)) {
      await read(path).catch(async (error: unknown) => {
        if (!['invalid-transfer-file', 'invalid-spec'].includes(codeOf(error) ?? '')) throw error;
        this.warn(transferKeptAside(path, await keepAside(path, await readFile(path))));
      });
    }
    const clean = withoutSecrets(spec);
    await writeTransferFile(path, clean);
    if (!isDeepStrictEqual(clean, spec)) this.warn(secretsLeftOut(path));
    return clean;
  }
}

async function read(path: string): Promise<Spec> {
  const contents = await readTransferFile(path);
  try {
    return mapPaths(parseSpec(contents), (typed) => resolve(dirname(path), typed));
  } catch (error) {
    throw inFile(path, toNotice(error));
  }
}
