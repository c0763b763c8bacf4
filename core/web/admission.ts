import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export type Admission =
  | { readonly kind: 'admitted'; readonly path: string; readonly query: URLSearchParams }
  | { readonly kind: 'refused'; readonly status: 401 | 403; readonly reason: string };

/** Any port, since an SSH tunnel may forward from another. */
const loopbackHost = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const digest = (text: string) => createHash('sha256').update(text).digest();

/**
 * The page is at `/?token=TOKEN`, and all else below `/TOKEN/`. A cookie would not do: browsers send it to
 * every port of the host.
 */
export function admit({ headers, url = '' }: IncomingMessage, token: string): Admission {
  const { host = '', origin } = headers;
  if (!loopbackHost.test(host)) {
    return { kind: 'refused', status: 403, reason: 'Plumline answers only as 127.0.0.1 or localhost.' };
  }
  if (origin !== undefined && origin !== `http://${host}`) {
    return { kind: 'refused', status: 403, reason: 'Plumline answers only its own page.' };
  }
  const [, first = '', path = '', search] = /^\/([^/?]*)\/?([^?]*)(.*)$/.exec(url) ?? [];
  const query = new URLSearchParams(search);
  if (!timingSafeEqual(digest(first || (query.get('token') ?? '')), digest(token))) {
    const reason = 'Open the whole address that `plumline serve` printed, with its token.';
    return { kind: 'refused', status: 401, reason };
  }
  return { kind: 'admitted', path, query };
}
