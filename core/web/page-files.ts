import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { packageRoot } from '../package-root';

const builtPage = join(packageRoot, 'dist', 'renderer');

const contentTypes: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

/** Monaco and React Flow write styles at run time; nothing may write scripts. */
const policy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "worker-src 'self' blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const securityHeaders = {
  'Content-Security-Policy': policy,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

export interface PageFile {
  readonly body: Buffer;
  readonly headers: Readonly<Record<string, string>>;
}

/** A file of the built interface by its URL path, such as `assets/index.js`; never one from outside it. */
export async function readPageFile(path: string, folder = builtPage): Promise<PageFile | undefined> {
  const steps = path.split('/');
  const type = contentTypes[extname(path)];
  if (!type || !steps.every((step) => /^[\w-][\w.-]*$/.test(step))) return undefined;
  const body = await readFile(join(folder, ...steps)).catch(() => undefined);
  return body && { body, headers: { ...securityHeaders, 'Content-Type': type } };
}
