import { createHash, randomBytes } from 'node:crypto';

const TOKEN = /plumline-[0-9a-f]{32}/g;

export function newToken(): string {
  return `plumline-${randomBytes(16).toString('hex')}`;
}

/** Tokens are looked up by this, so the time that a look-up takes tells nothing about them. */
export function digestOf(token: string): string {
  return createHash('sha256').update(token).digest('base64');
}

/** Greenplum quotes the location in its errors. */
export function hideTokens(text: string): string {
  return text.replace(TOKEN, '…');
}
