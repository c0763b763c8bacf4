import { isSecretKeyword, LIBPQ_KEYWORDS } from './keywords';

/** A URL cut into its parts, each still as it was typed. */
export interface UrlParts {
  /** In lower case, without `://`; such as `postgres` or `jdbc:teradata`. */
  readonly scheme: string;
  readonly user?: string;
  readonly password?: string;
  readonly address: string;
  readonly path?: string;
  /** What stands between the address or path and the parameters, and what stands between two of those. */
  readonly separators: readonly [first: string, next: string];
  readonly parameters: readonly string[];
}

const SCHEME = /^\s*((?:jdbc:)?(?:[a-z]+:)?[a-z][a-z\d+.-]+):\/\//i;
const ADDRESS = /(^|@)(\[[^\]]*\]|[^:/@]*)(:\d+)?(\/[^@]*)?$/;

export function isUrl(text: string): boolean {
  return SCHEME.test(text);
}

/**
 * `new URL` refuses, or silently misreads, the passwords that people paste unescaped. Here the user and the
 * password reach to the last `@` before the parameters, so `/`, `#`, `?`, `:` and `@` may all stand in one.
 */
export function splitUrl(url: string): UrlParts | undefined {
  const [prefix, typedScheme] = SCHEME.exec(url) ?? [];
  if (prefix === undefined || typedScheme === undefined) return undefined;
  const scheme = typedScheme.toLowerCase();
  const text = url.slice(prefix.length).trimEnd();
  if (scheme === 'jdbc:teradata') return splitProperties(scheme, text, ['/', ',']);
  if (/^jdbc:\w+:greenplum$/.test(scheme)) return splitProperties(scheme, text, [';', ';']);

  const end = queryStart(text);
  const body = text.slice(0, end);
  const at = body.lastIndexOf('@');
  const hasLogin = at >= 0 && /^(?!\[)[^/]*(:|$)/.test(body.slice(0, at));
  const [user, password] = hasLogin ? cut(body.slice(0, at), ':') : [];
  const [address, path] = cut(hasLogin ? body.slice(at + 1) : body, '/');
  const parameters = text
    .slice(end + 1)
    .split('&')
    .filter(Boolean);
  return { scheme, user, password, address, path, separators: ['?', '&'], parameters };
}

/** The URL as typed, less every secret. Anything that is no URL comes back as it is. */
export function withoutPassword(reference: string): string {
  const parts = splitUrl(reference);
  if (!parts) return reference;
  const { scheme, user, address, path, separators, parameters } = parts;
  // A piece with no `=` is the rest of a secret, cut at an unescaped separator; only JDBC's `ssl` stands alone.
  const kept = parameters.filter(
    (pair) => /=|^ssl$/i.test(pair) && !isSecretKeyword(decode(cut(pair, '=')[0]).trim()),
  );
  const query = kept.length > 0 ? separators[0] + kept.join(separators[1]) : '';
  return `${scheme}://${user ? `${user}@` : ''}${address}${path === undefined ? '' : `/${path}`}${query}`;
}

/** Text that is not validly percent-encoded was typed without any encoding, and means itself. */
export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function cut(text: string, separator: string): [before: string, after?: string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + 1)];
}

/** A `?` with an `@` after it belongs to the password, unless a whole address and a known parameter meet there. */
function queryStart(text: string): number {
  const at = text.lastIndexOf('@');
  const names = /[?&](\w+)=/g;
  for (const { index, 1: name = '' } of text.slice(0, Math.max(at, 0)).matchAll(names)) {
    const known = LIBPQ_KEYWORDS.has(name.toLowerCase()) || isSecretKeyword(name);
    const start = text.lastIndexOf('?', index);
    if (known && start >= 0 && ADDRESS.test(text.slice(0, start))) return start;
  }
  const after = text.indexOf('?', at);
  return after < 0 ? text.length : after;
}

/** Some JDBC drivers put `NAME=value` lists, with values in single quotes, where the path would be. */
function splitProperties(scheme: string, text: string, separators: readonly [string, string]): UrlParts {
  const [address, list = ''] = cut(text, separators[0]);
  const property = new RegExp(`[^=${separators[1]}]*='(?:[^']|'')*'|[^${separators[1]}]+`, 'g');
  const at = address.lastIndexOf('@');
  const [user, password] = at < 0 ? [] : cut(address.slice(0, at), ':');
  return {
    scheme,
    user,
    password,
    address: address.slice(at + 1),
    separators,
    parameters: list.match(property) ?? [],
  };
}
