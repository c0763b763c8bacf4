import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from './root.js';

const folder = join(root, 'node_modules', 'electron');
const executables = { win32: 'electron.exe', darwin: 'Electron.app/Contents/MacOS/Electron' };
const stallMs = 6000;
const trickleBytes = 32_000;

/** Electron's executable, where it is already on this machine. Importing `electron` would download it. */
export function findElectron() {
  const name = executables[process.platform] ?? 'electron';
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(folder, 'dist'), name);
  return existsSync(path) ? path : undefined;
}

function bytesBelow(path) {
  try {
    return readdirSync(path, { recursive: true }).reduce(
      (sum, name) => sum + statSync(join(path, name)).size,
      0,
    );
  } catch {
    return 0;
  }
}

/** Downloads Electron where it is missing. A slow download goes on; one that stands still is given up. */
export async function obtainElectron() {
  if (findElectron() || process.env.ELECTRON_OVERRIDE_DIST_PATH) return findElectron();
  console.error('Downloading Electron…');
  const downloads = mkdtempSync(join(tmpdir(), 'plumline-electron-'));
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    env: { ...process.env, TMPDIR: downloads, TEMP: downloads, TMP: downloads },
    stdio: ['ignore', 'inherit', 'ignore'],
  });
  let seen = 0;
  let idle = 0;
  const watch = setInterval(() => {
    const bytes = bytesBelow(downloads) + bytesBelow(join(folder, 'dist'));
    idle = Math.abs(bytes - seen) < trickleBytes ? idle + 1 : 0;
    // Once bytes have come, a pause is more likely a checksum or a poor link than a firewall.
    if (idle >= (bytes > 1e6 ? 10 : 1)) installer.kill();
    seen = bytes;
  }, stallMs);
  const [status] = await once(installer, 'exit');
  clearInterval(watch);
  rmSync(downloads, { recursive: true, force: true, maxRetries: 3 });
  if (status !== 0) rmSync(join(folder, 'dist'), { recursive: true, force: true, maxRetries: 3 });
  return findElectron();
}

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Chromium does not start as root with its sandbox on. */
export const rootSwitches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
