import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { LineCounter, parseDocument } from 'yaml';
import { codeOf, messageOf } from '../errors/plumline-error';
import type { Machine } from './finding';
import * as problems from './problems';

const MAX_BYTES = 32 << 20;

/** Where other programs keep a user's data, outside Windows and macOS. */
export function xdgDataHome({ env, home }: Machine): string {
  return env.XDG_DATA_HOME || join(home, '.local', 'share');
}

async function reading<T>(path: string, read: (path: string) => Promise<T>): Promise<T> {
  try {
    return await read(path);
  } catch (error) {
    const absent = codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
    throw absent ? problems.notFound(path) : problems.unreadable(path, messageOf(error));
  }
}

/** The file itself, or the wanted files in a folder and down to `depth` folders below it. */
export async function filesAt(path: string, wanted: RegExp, depth = 0): Promise<string[]> {
  if (!(await reading(path, (at) => stat(at))).isDirectory()) return [path];
  const entries = await reading(path, (at) => readdir(at, { withFileTypes: true }));
  const files: string[] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const child = join(path, entry.name);
    if (!entry.isDirectory()) files.push(...(wanted.test(entry.name) ? [child] : []));
    else if (depth > 0) files.push(...(await filesAt(child, wanted, depth - 1)));
  }
  return files;
}

/** UTF-8, or UTF-16 with its mark, as Windows editors save it. */
export async function readText(path: string): Promise<string> {
  if ((await reading(path, (at) => stat(at))).size > MAX_BYTES) throw problems.tooLarge(path, MAX_BYTES);
  const bytes = await reading(path, (at) => readFile(at));
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw problems.notUnicode(path);
  }
}

/**
 * Every scalar but null stays text, so that no 64-bit number is rounded and no column named `no` becomes
 * false. An error gives the line and never quotes it: it may hold a password.
 */
export async function readYaml(path: string): Promise<unknown> {
  const lineCounter = new LineCounter();
  const document = parseDocument(await readText(path), {
    schema: 'failsafe',
    customTags: ['null'],
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  });
  const [error] = document.errors;
  if (error) throw problems.malformed(path, 'YAML', lineCounter.linePos(error.pos[0]).line);
  try {
    return document.toJS();
  } catch {
    throw problems.malformed(path, 'YAML');
  }
}

export async function readJson(path: string): Promise<unknown> {
  const text = await readText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, position] = /at position (\d+)/.exec(messageOf(error)) ?? [];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw problems.malformed(path, 'JSON', line);
  }
}
