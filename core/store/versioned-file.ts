import { readFile } from 'node:fs/promises';
import type { z } from 'zod';
import { codeOf } from '../errors/plumline-error';
import { shortHash } from './owner';
import { newerVersion, unusableFile } from './problems';
import { replaceFile } from './replace-file';

export const FORMAT_VERSION = 1;

export type Reading<T> =
  | { readonly kind: 'missing' }
  | { readonly kind: 'sound'; readonly value: T }
  /** `copy` already holds the damaged bytes, so the file itself may be replaced. */
  | { readonly kind: 'damaged'; readonly copy: string };

export async function readVersioned<T>(path: string, schema: z.ZodType<T>): Promise<Reading<T>> {
  const bytes = await readFile(path).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw unusableFile(path, error);
  });
  if (!bytes) return { kind: 'missing' };
  const parsed = schema.safeParse(contentsOf(parseJson(bytes), path));
  if (parsed.success) return { kind: 'sound', value: parsed.data };
  return { kind: 'damaged', copy: await keepAside(path, bytes) };
}

/** The copy is named for its contents: the same damage is kept once, and other damage never takes its place. */
export async function keepAside(path: string, bytes: Buffer): Promise<string> {
  const copy = `${path}.damaged-${shortHash(bytes)}`;
  await replaceFile(copy, bytes);
  return copy;
}

export function writeVersioned(path: string, value: object): Promise<void> {
  return replaceFile(path, `${JSON.stringify({ version: FORMAT_VERSION, ...value }, null, 2)}\n`);
}

/** A stored document less its version; undefined when it has none that was ever in use. */
export function contentsOf(document: unknown, path: string): object | undefined {
  if (typeof document !== 'object' || document === null || !('version' in document)) return undefined;
  const { version, ...contents } = document;
  if (typeof version === 'number' && version > FORMAT_VERSION) throw newerVersion(path, version);
  return version === FORMAT_VERSION ? contents : undefined;
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}
