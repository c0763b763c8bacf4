import { join } from 'node:path';
import type { Notice } from '../../errors/notice';
import type { ReadOptions } from '../../files/options';
import type { GpfdistSettings } from '../../gpfdist/settings';
import * as problems from './problems';
import { columnName, type Section } from './section';

const LETTERS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', b: '\b', f: '\f', v: '\v' };
/** PostgreSQL's names that other programs do not know. */
const ENCODINGS = new Map([
  ['UTF8', 'utf-8'],
  ['UNICODE', 'utf-8'],
  ['WIN', 'windows-1251'],
  ['WIN866', 'cp866'],
  ['ALT', 'cp866'],
  ['KOI8', 'koi8-r'],
  ['KOI8R', 'koi8-r'],
  ['KOI8U', 'koi8-u'],
  ['LATIN7', 'iso-8859-13'],
  ['LATIN8', 'iso-8859-14'],
  ['LATIN9', 'iso-8859-15'],
]);

/** Every choice is spelled out, so that nothing is detected where gpload had a default. */
export function readOptionsOf(input: Section, lost: Notice[]): ReadOptions {
  const format = input.text('FORMAT')?.toLowerCase() ?? 'text';
  if (format !== 'text' && format !== 'csv') throw problems.badValue('FORMAT', format);
  const names = input.pairs('COLUMNS').map(([name]) => columnName(name));
  const header = input.flag('HEADER');
  const lineEnd = input.text('NEWLINE')?.toLowerCase();
  if (lineEnd !== undefined && lineEnd !== 'lf' && lineEnd !== 'cr' && lineEnd !== 'crlf') {
    throw problems.badValue('NEWLINE', lineEnd);
  }
  return {
    ...(format === 'csv' ? csvDialect(input) : textDialect(input, lost)),
    encoding: encodingOf(input.text('ENCODING')),
    lineEnd,
    // gpload only skips a header: without COLUMNS, values go by the table's order whatever the header says.
    ...(names.length > 0
      ? { header, columnNames: names }
      : { header: false, skipLines: header ? 1 : undefined }),
  };
}

function csvDialect(input: Section): ReadOptions {
  return {
    format: 'csv',
    delimiter: character(input, 'DELIMITER') ?? ',',
    quote: character(input, 'QUOTE') ?? '"',
    escape: character(input, 'ESCAPE'),
    nullText: input.raw('NULL_AS') ?? '',
  };
}

function textDialect(input: Section, lost: Notice[]): ReadOptions {
  const shared = {
    delimiter: character(input, 'DELIMITER') ?? '\t',
    nullText: input.raw('NULL_AS') ?? '\\N',
  };
  if (input.text('ESCAPE')?.toLowerCase() === 'off') return { format: 'csv', quote: '', ...shared };
  if ((character(input, 'ESCAPE') ?? '\\') !== '\\') lost.push(problems.noEquivalent('ESCAPE'));
  return { format: 'text', ...shared };
}

/** One character, as itself or spelled like `\t`, `\x1c`, `\034`, `\u001c` or `E'\t'`. */
function character(input: Section, key: string): string | undefined {
  const typed = input.raw(key);
  if (typed === undefined || typed.length === 1) return typed;
  const spelled = /^E'(.+)'$/s.exec(typed)?.[1] ?? typed;
  const [, hex, octal, other] = /^\\(?:[xu]([\da-f]{2,4})|([0-7]{1,3})|(.))$/is.exec(spelled) ?? [];
  if (hex) return String.fromCharCode(parseInt(hex, 16));
  if (octal) return String.fromCharCode(parseInt(octal, 8));
  if (other) return LETTERS[other] ?? other;
  if (spelled.length === 1) return spelled;
  throw problems.badValue(key, typed);
}

function encodingOf(typed: string | undefined): string | undefined {
  const name = typed?.toUpperCase().replace(/[-_]/g, '');
  if (name === undefined || name === 'SQLASCII' || name === 'DEFAULT') return undefined;
  return (
    ENCODINGS.get(name) ??
    typed
      ?.toLowerCase()
      .replace(/^win(\d+)$/, 'windows-$1')
      .replaceAll('_', '-')
  );
}

export function gpfdistOf(source: Section, lost: Notice[]): GpfdistSettings | undefined {
  const [address, ...otherHosts] = source.list('LOCAL_HOSTNAME');
  if (address !== undefined && otherHosts.length > 0) lost.push(problems.oneHost(address, otherHosts));
  const range = source.list('PORT_RANGE').join('-');
  const ports = source.text('PORT') ?? (range || undefined);
  const folder = source.text('CERTIFICATES_PATH');
  const secure = source.flag('SSL');
  if (secure && folder === undefined) throw problems.missingKey('CERTIFICATES_PATH');
  const settings: GpfdistSettings = {
    ...(address !== undefined && { host: { mode: 'address', address } }),
    ...(ports !== undefined && { ports }),
    ...(secure &&
      folder !== undefined && {
        tls: {
          certificate: join(folder, 'server.crt'),
          key: join(folder, 'server.key'),
          rootCertificate: join(folder, 'root.crt'),
        },
      }),
  };
  return Object.keys(settings).length > 0 ? settings : undefined;
}
