import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { parseConnectionUrl } from '../../core/connections/url';
import { createMarkStore } from '../../core/store/mark-store';
import { transfer } from '../../core/transfer/transfer';
import { uniqueName } from './databases';

const home = mkdtempSync(join(tmpdir(), 'plumline-test-'));
afterAll(() => rmSync(home, { recursive: true, force: true }));

/** The marks of this test file's transfers. */
export const marks = createMarkStore(join(home, 'marks'));

/** A fresh path in a folder that goes when the test file ends. */
export const pathFor = (extension = '.csv') => join(home, uniqueName('file') + extension);

/** A spec's source or target; with content, the file is written first. */
export function file(content?, extension = '.csv', more = {}) {
  const path = pathFor(extension);
  if (content !== undefined) writeFileSync(path, content);
  return { kind: 'file', path, ...more };
}

export const textOf = ({ path }) => readFileSync(path, 'utf8');

/** `settings` and `secrets` are laid over those of the URL. */
export function connectionOf(url, { settings = {}, secrets = {} } = {}) {
  const parsed = parseConnectionUrl(url);
  const { user, host, port, database } = parsed.settings;
  return {
    name: `${user}@${host}:${port}/${database}`,
    settings: { ...parsed.settings, ...settings },
    secrets: { ...parsed.secrets, ...secrets },
  };
}

/** A whole transfer in this process. `connections` holds named ones; any other reference is a URL. */
export function run(
  spec,
  { signal = new AbortController().signal, onEvent, dryRun, connections = {}, ...rest } = {},
) {
  const connection = async (reference) => connections[reference] ?? connectionOf(reference);
  return transfer(
    spec,
    { connection, marks, signal, emit: (event) => onEvent?.(event), ...rest },
    { dryRun },
  );
}

/** The same, but a failure is thrown with its words. */
export async function succeed(spec, options = {}) {
  const result = await run(spec, options);
  if (result.error) throw new Error(`${result.error.code}: ${result.error.message.en}`);
  return result;
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
