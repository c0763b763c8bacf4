import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { ElectronApplication, Page } from 'playwright-core';
import { lock } from 'proper-lockfile';
import { packageRoot } from '../../core/package-root';
import { chromiumPath, openInBrowser } from './app-in-browser';
import { canRunElectron, openInElectron } from './app-in-electron';
import { available } from './skip';

export interface LaunchOptions {
  /** The data folder. By default a new one, which `close` removes. */
  home?: string;
  env?: Record<string, string>;
  locale?: string;
  colorScheme?: 'light' | 'dark';
  size?: { width: number; height: number };
  /** By default Electron where it can be had, unless PLUMLINE_TEST_APP is `browser`. */
  kind?: 'electron' | 'browser';
}

export interface Host {
  page: Page;
  /** The main process. */
  electron?: ElectronApplication;
  /** Answers with `path` the file dialog that `open` brings up. */
  chooseFile(path: string, open: () => Promise<unknown>): Promise<void>;
  close(): Promise<void>;
}

export interface App extends Host {
  kind: 'electron' | 'browser';
  home: string;
  /** The page's uncaught errors and console errors, breaches of the content security policy among them. */
  errors: string[];
  dropFile(path: string): Promise<void>;
  /** Quits, and starts again on the same data folder. */
  restart(): Promise<App>;
}

const preferred = canRunElectron && process.env.PLUMLINE_TEST_APP !== 'browser' ? 'electron' : 'browser';

export const canLaunchApp = available(
  'Electron or Chromium, to drive the interface',
  preferred === 'electron' || chromiumPath !== undefined,
  'Set ELECTRON_OVERRIDE_DIST_PATH and install xvfb, or install chromium.',
);

/** Test files run side by side, and a second build would empty the folder under the first one's window. */
async function buildAlone() {
  const retries = { retries: 600, factor: 1, minTimeout: 200 };
  const release = await lock(join(packageRoot, 'node_modules', '.interface-build'), {
    realpath: false,
    retries,
    stale: 60_000,
  });
  await promisify(execFile)(process.execPath, [join(packageRoot, 'scripts', 'build-renderer.js')]).finally(
    release,
  );
}

let built;
export const buildInterface = () => (built ??= buildAlone());

async function dropFile(page: Page, path: string) {
  const session = await page.context().newCDPSession(page);
  const [x, y] = await page.evaluate(() => [innerWidth / 2, innerHeight / 2]);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x, y, data });
  }
  await session.detach();
}

async function launch(options: LaunchOptions, home: string): Promise<App> {
  const { kind = preferred, locale = 'en-US', size = { width: 1360, height: 860 } } = options;
  const { ELECTRON_RUN_AS_NODE, ...inherited } = process.env;
  // Without a session bus, a test sends the user's Linux desktop no notifications.
  const env = {
    ...inherited,
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    PLUMLINE_KEYCHAIN: 'off',
    PLUMLINE_HOME: home,
    ...options.env,
  };
  const host = await (kind === 'electron' ? openInElectron : openInBrowser)({
    ...options,
    env,
    locale,
    size,
  });
  const { page } = host;
  const errors = (await page.pageErrors()).map((error) => error.message);
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.emulateMedia({ colorScheme: options.colorScheme ?? null });
  await page.waitForLoadState();
  return {
    ...host,
    kind,
    home,
    errors,
    dropFile: (path) => dropFile(page, path),
    async restart() {
      await host.close();
      return launch(options, home);
    },
    async close() {
      await host.close();
      if (!options.home) await rm(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** The whole product with a page to drive: real Electron, or else the served interface in Chromium. */
export async function launchApp(options: LaunchOptions = {}): Promise<App> {
  await buildInterface();
  return launch(options, options.home ?? (await mkdtemp(join(tmpdir(), 'plumline-app-'))));
}
