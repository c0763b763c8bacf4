import { readFile, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Notice } from '../errors/notice';
import { exposedPasswordFile } from './problems';

/** One line of the password file. An absent field is its `*`, which matches anything. */
export interface PasswordEntry {
  readonly line: number;
  readonly host?: string;
  readonly port?: string;
  readonly database?: string;
  readonly user?: string;
  readonly password: string;
}

const KEYS = ['host', 'port', 'database', 'user'] as const;
const FIELD = String.raw`((?:[^:\\]|\\.)*)`;
const ENTRY = new RegExp(String.raw`^${FIELD}:${FIELD}:${FIELD}:${FIELD}:((?:[^:\\]|\\.?)*)`);

export function passwordFilePath(env: NodeJS.ProcessEnv = process.env): string {
  if (env.PGPASSFILE) return env.PGPASSFILE;
  return process.platform === 'win32'
    ? join(env.APPDATA ?? homedir(), 'postgresql', 'pgpass.conf')
    : join(env.HOME ?? homedir(), '.pgpass');
}

/** Lines with fewer than five fields are passed over, as libpq does. */
export function parsePasswordFile(text: string): PasswordEntry[] {
  const unescape = (field = '') => field.replace(/\\(.)/g, '$1');
  return text
    .replace(/^\uFEFF/, '')
    .split(/\r?\n/)
    .flatMap((line, index) => {
      const fields = line.startsWith('#') ? undefined : ENTRY.exec(line)?.slice(1);
      if (!fields) return [];
      const [host, port, database, user] = fields.map((field) =>
        field === '*' ? undefined : unescape(field),
      );
      return [{ line: index + 1, host, port, database, user, password: unescape(fields[4]) }];
    });
}

/** The first matching line's password. A missing file has none, and one that others can read is not used. */
export async function findPassword(
  path: string,
  wanted: Record<(typeof KEYS)[number], string>,
  warn: (warning: Notice) => void,
): Promise<string | undefined> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFile()) return undefined;
  if (process.platform !== 'win32' && (stats.mode & 0o077) !== 0) {
    warn(exposedPasswordFile(path));
    return undefined;
  }
  const entries = parsePasswordFile(await readFile(path, 'utf8').catch(() => ''));
  return entries.find((entry) => KEYS.every((key) => (entry[key] ?? wanted[key]) === wanted[key]))?.password;
}
