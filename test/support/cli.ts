import { spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const cliPath = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export interface CliOptions {
  /** The working folder; its `home` is the data folder. */
  cwd: string;
  env?: Record<string, string>;
  /** Standard input, which is otherwise left open. */
  input?: string | Buffer;
}

/** An empty folder that goes when the test ends. */
export function testFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'plumline-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** The user's own PG* variables, password file and keychain play no part. */
function cliEnvironment({ cwd, env }: CliOptions) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('PG'));
  const own = { PLUMLINE_HOME: join(cwd, 'home'), PLUMLINE_KEYCHAIN: 'off', PGPASSFILE: join(cwd, 'pgpass') };
  return { ...Object.fromEntries(inherited), ...own, ...env };
}

export function startProgram(program: string, args: string[], options: CliOptions) {
  const child = spawn(program, args, { cwd: options.cwd, env: cliEnvironment(options) });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  child.stdin.on('error', () => undefined);
  if (options.input !== undefined) child.stdin.end(options.input);
  const ended = new Promise<typeof output & { status: number | null }>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ ...output, status }));
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, output, ended };
}

/** The built command line as a process of its own. */
export function startCli(args: string[], options: CliOptions) {
  return startProgram(process.execPath, [cliPath, ...args], options);
}

export function cli(args: string[], options: CliOptions) {
  return startCli(args, options).ended;
}

/** With `--json`; fails unless standard output is exactly one object. */
export async function cliJson(args: string[], options: CliOptions) {
  const { status, stdout } = await cli([...args, '--json'], options);
  return { exit: status, ...JSON.parse(stdout) };
}

/** The names and the contents of every file below a folder. */
export function everythingIn(folder: string) {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
  return paths.map((path) => path + (statSync(path).isFile() ? readFileSync(path, 'utf8') : '')).join('\n');
}
