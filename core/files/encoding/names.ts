import { unknownEncoding } from './problems';

export const UTF8 = 'utf-8';

const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^utf8(sig|bom)?$/, UTF8],
  [/^(utf16|unicode|ucs2)$/, 'utf-16'],
  [/^utf(16|32)(le|be)$/, 'utf-$1$2'],
  [/^(?:windows|win|cp)?(125\d)$/, 'windows-$1'],
  [/^koi8r?$/, 'koi8-r'],
  [/^(cp|ibm|win|dos)?866$/, 'cp866'],
];

export const loadIconv = async () => (await import('iconv-lite')).default;

export const isUnicode = (encoding: string) => encoding.startsWith('utf-');

/** One spelling for each common encoding. Throws, at `field`, for a name that is no encoding. */
export async function encodingNamed(typed: string, field: string): Promise<string> {
  const bare = typed.toLowerCase().replace(/[^a-z0-9]/g, '');
  const alias = ALIASES.find(([pattern]) => pattern.test(bare));
  if (alias) return bare.replace(...alias);
  const known: boolean = (await loadIconv()).encodingExists(typed);
  if (!known || /^(hex|base64|binary)$/.test(bare)) throw unknownEncoding(typed, field);
  return typed.toLowerCase();
}
