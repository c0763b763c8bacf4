import { constants } from 'node:fs';
import { chmod, copyFile, link, open, realpath, rename, type FileHandle } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { codeOf } from '../../errors/plumline-error';
import type { Outcome, Receipt } from '../../rows/stream';
import type { FileWriteRequest } from '../file';
import { ABSENT, currentStamp, stampOf, statIfPresent } from '../file-stamp';
import { removeTemp, tempPathBeside } from '../temp-files';
import type { Destination } from './destination';
import { fileExists, notAFile, targetChanged } from './problems';

/** Flushing along the way leaves little for the final flush to wait for. */
const FLUSH_BYTES = 16 << 20;

type Mode = FileWriteRequest['ifExists'];

/**
 * A file written under a temporary name beside its target, and renamed when complete. To append, it starts
 * as a copy of the target, so that a crash at any moment leaves the old rows or all of them.
 */
export class StagedFile implements Destination {
  private handle?: FileHandle;
  private unflushed = 0;
  private flushing?: Promise<void>;
  private flushError?: unknown;

  private constructor(
    readonly path: string,
    private readonly target: string,
    private readonly mode: Mode,
    private readonly before: string,
    private readonly permissions: number | undefined,
  ) {}

  /** Chooses the temporary name, and puts nothing on disk. */
  static async reserve(name: string, mode: Mode): Promise<StagedFile> {
    const target = await realpath(name).catch(() => resolve(name));
    const old = await statIfPresent(target);
    if (old && !old.isFile()) throw notAFile(name);
    const permissions = old && Number(old.mode) & 0o777;
    return new StagedFile(
      await tempPathBeside(target),
      target,
      mode,
      old ? stampOf(old) : ABSENT,
      permissions,
    );
  }

  static async create(name: string, mode: Mode): Promise<StagedFile> {
    const file = await StagedFile.reserve(name, mode);
    const { path, target, before } = file;
    try {
      if (before !== ABSENT && mode === 'append') await copyFile(target, path, constants.COPYFILE_FICLONE);
      else await (await open(path, 'wx', before === ABSENT ? 0o666 : 0o600)).close();
    } catch (error) {
      await file.abort();
      throw error;
    }
    return file;
  }

  async write(data: Buffer): Promise<void> {
    const handle = await this.opened();
    for (let at = 0; at < data.length;) at += (await handle.write(data, at)).bytesWritten;
    this.unflushed += data.length;
    if (this.unflushed < FLUSH_BYTES || this.flushing) return;
    this.unflushed = 0;
    // The system reports a failed flush only once, so it must be remembered.
    this.flushing = handle
      .datasync()
      .catch((error: unknown) => void (this.flushError = error))
      .finally(() => (this.flushing = undefined));
  }

  async prepare(): Promise<Receipt> {
    await this.flushing;
    if (this.flushError) throw this.flushError;
    await (await this.opened()).sync();
    await this.close();
    // Not every file system has permissions.
    if (this.permissions !== undefined) await chmod(this.path, this.permissions).catch(() => undefined);
    await this.checkTarget();
    return {
      path: this.target,
      staged: this.path,
      before: this.before,
      after: await currentStamp(this.path),
    };
  }

  async commit(): Promise<void> {
    if (this.mode === 'replace') await rename(this.path, this.target);
    else if (this.before === ABSENT) await this.publishNew();
    else await this.publishAppended();
    await flushFolder(dirname(this.target));
  }

  async abort(): Promise<void> {
    await this.close().catch(() => undefined);
    await removeTemp(this.path);
  }

  private async opened(): Promise<FileHandle> {
    return (this.handle ??= await open(this.path, constants.O_RDWR | constants.O_APPEND));
  }

  private async close(): Promise<void> {
    const { handle } = this;
    this.handle = undefined;
    await handle?.close();
  }

  private async checkTarget(): Promise<void> {
    if (this.mode === 'replace') return;
    const now = await currentStamp(this.target);
    if (this.mode !== 'append' && now !== ABSENT) throw fileExists(this.target);
    if (now !== this.before) throw targetChanged(this.target);
  }

  /** A link, unlike a rename, refuses to overwrite; but not every file system has links. */
  private async publishNew(): Promise<void> {
    try {
      await link(this.path, this.target);
    } catch {
      await this.checkTarget();
      return rename(this.path, this.target);
    }
    await removeTemp(this.path);
  }

  private async publishAppended(): Promise<void> {
    const { lock } = (await import('proper-lockfile')).default;
    const retries = { retries: 60, minTimeout: 50, maxTimeout: 250 };
    const release = await lock(this.target, { retries, onCompromised: () => undefined }).catch(
      (error: unknown) => {
        throw ['ELOCKED', 'ENOENT'].includes(codeOf(error) ?? '') ? targetChanged(this.target) : error;
      },
    );
    try {
      await this.checkTarget();
      await rename(this.path, this.target);
    } finally {
      await release().catch(() => undefined);
    }
  }
}

/** Makes a new name durable. Windows cannot, and the file is published either way. */
async function flushFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

export async function settleStaged({ path, staged, before, after }: Receipt): Promise<Outcome> {
  if (!path || !staged) return 'unknown';
  const now = await currentStamp(path);
  if (now === after) return 'committed';
  if ((await statIfPresent(staged))?.nlink === 1n) return 'rolled-back';
  // A file that is absent now may have been published, and then taken away by whoever waits for it.
  return now === before && now !== ABSENT ? 'rolled-back' : 'unknown';
}
