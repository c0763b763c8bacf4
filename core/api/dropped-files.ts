import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { removeTemp, tempPath } from '../files/temp-files';

/** Private copies of the files dropped on a served page, for a browser tells no file's path. */
export class DroppedFiles {
  private readonly folders: string[] = [];

  /** The copy keeps the name, which gives the format and a new table's name. */
  async keep(name: string, contents: Readable): Promise<string> {
    const folder = await tempPath('dropped');
    await mkdir(folder, { mode: 0o700 });
    this.folders.push(folder);
    const path = join(folder, name.replace(/[\\/:*?"<>|\p{Cc}]|^\.*$/gu, '_'));
    try {
      await pipeline(contents, createWriteStream(path, { flags: 'wx' }));
    } catch (error) {
      await removeTemp(folder);
      throw error;
    }
    return path;
  }

  async remove(): Promise<void> {
    await Promise.all(this.folders.splice(0).map(removeTemp));
  }
}
