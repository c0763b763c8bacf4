import type { BigIntStats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { codeOf } from '../errors/plumline-error';

export const ABSENT = 'absent';

/** Differs once a file has been written to or replaced, and survives its renaming. */
export const stampOf = ({ ino, size, mtimeNs }: BigIntStats) => `${ino}:${size}:${mtimeNs}`;

export async function statIfPresent(path: string): Promise<BigIntStats | undefined> {
  try {
    return await stat(path, { bigint: true });
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

export async function currentStamp(path: string): Promise<string> {
  const stats = await statIfPresent(path);
  return stats ? stampOf(stats) : ABSENT;
}
