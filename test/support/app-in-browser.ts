import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { packageRoot } from '../../core/package-root';
import type { Host } from './app';
import { findProgram } from './find-program';

export const chromiumPath = findProgram(
  'chromium',
  'chromium-browser',
  'google-chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
);

/** Starts a program that serves the interface, and waits for the address that it prints. */
export async function startServing(file: string, args: string[], options) {
  const child = spawn(file, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    const read = (chunk) => {
      const address = /http:\/\/127\.0\.0\.1:\d+\/\?token=\w+(?=\s)/.exec((output += chunk));
      if (address) resolve(address[0]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    exited.then(() => reject(new Error(`It ended without serving:\n${output}`)), reject);
  });
  return { url, output, stop: () => (child.kill(), exited) };
}

export async function openInBrowser({ env, locale, size }): Promise<Host> {
  const server = await startServing(process.execPath, [join(packageRoot, 'dist', 'cli.js'), 'serve'], {
    env,
    cwd: env.PLUMLINE_HOME,
  });
  const browser = await chromium.launch({
    executablePath: chromiumPath,
    args: ['--disable-gpu', '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const page = await (await browser.newContext({ locale, viewport: size })).newPage();
  await page.goto(server.url, { waitUntil: 'commit' });
  return {
    page,
    async chooseFile(path, open) {
      await open();
      const field = page.getByTestId('file-chooser-path');
      await field.fill(path);
      await field.press('Enter');
      await field.waitFor({ state: 'hidden' });
    },
    async close() {
      await browser.close();
      await server.stop();
    },
  };
}
