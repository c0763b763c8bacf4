import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { decode } from '../connections/url-parts';
import { badYaml, notATransfer, unreadableTransfer } from './problems';
import { namesIn, replaceFile } from './replace-file';
import { contentsOf, FORMAT_VERSION } from './versioned-file';

const TRANSFER_SUFFIX = '.plumline.yaml';

const LARGEST_BYTES = 16 * 1024 * 1024;
/** Fields that are text although people write them as bare numbers, which YAML would round or respell. */
const NUMERALS = [
  ...['start', 'stop', 'step', 'offset'].map((field) => ['strategy', field]),
  ['gpfdist', 'ports'],
  ['source', 'options', 'sheet'],
  ['target', 'options', 'sheet'],
];
const UNFIT_FOR_FILE_NAMES = /[<>:"/\\|?*%\p{Cc}]|^\.|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./giu;

/** Any name will do: what some system forbids in a file's name is percent-encoded. */
export function transferPath(home: string, name: string): string {
  const escape = (character: string) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&');
  return join(home, 'transfers', name.replace(UNFIT_FOR_FILE_NAMES, escape) + TRANSFER_SUFFIX);
}

export async function listTransferFiles(home: string): Promise<{ name: string; path: string }[]> {
  const folder = join(home, 'transfers');
  return (await namesIn(folder))
    .filter((file) => file.endsWith(TRANSFER_SUFFIX))
    .map((file) => ({ name: decode(file.slice(0, -TRANSFER_SUFFIX.length)), path: join(folder, file) }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** The file's contents less its version, not yet checked as a spec. */
export async function readTransferFile(path: string): Promise<object> {
  const { isScalar, LineCounter, parseDocument } = await import('yaml');
  const lineCounter = new LineCounter();
  const document = parseDocument(await readText(path), {
    lineCounter,
    prettyErrors: false,
    logLevel: 'silent',
  });
  const [error] = document.errors;
  // The parser's own message quotes the file, where someone may have typed a password.
  if (error)
    throw badYaml(
      path,
      lineCounter.linePos(error.pos[0]).line,
      error.code.toLowerCase().replaceAll('_', ' '),
    );
  for (const field of NUMERALS) {
    const node = document.getIn(field, true);
    if (isScalar(node) && typeof node.value === 'number') node.value = node.source;
  }
  let value: unknown;
  try {
    value = document.toJS();
  } catch {
    throw notATransfer(path);
  }
  const contents = contentsOf(value, path);
  if (!contents) throw notATransfer(path);
  return contents;
}

export async function writeTransferFile(path: string, spec: object): Promise<void> {
  const { stringify } = await import('yaml');
  const options = { lineWidth: 0, aliasDuplicateObjects: false };
  await replaceFile(path, stringify({ version: FORMAT_VERSION, ...spec }, options));
}

async function readText(path: string): Promise<string> {
  const bytes = await stat(path)
    .then(({ size }) => (size > LARGEST_BYTES ? undefined : readFile(path)))
    .catch((error: unknown) => Promise.reject(unreadableTransfer(path, error)));
  if (!bytes) throw notATransfer(path);
  try {
    // Windows PowerShell's redirection writes UTF-16.
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw notATransfer(path);
  }
}
