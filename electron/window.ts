import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { join } from 'node:path';
import { pageUrl } from './confinement';
import { restoreWindowState, saveWindowState } from './window-state';

const crashLoopMs = 5000;

export const iconFile = join(app.getAppPath(), 'assets', 'icon.png');

export function createWindow(): BrowserWindow {
  const stateFile = join(app.getPath('userData'), 'window-state.json');
  const screens = screen.getAllDisplays().map((display) => display.workArea);
  const { maximized, ...bounds } = restoreWindowState(stateFile, [
    screen.getPrimaryDisplay().workArea,
    ...screens,
  ]);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 900,
    minHeight: 600,
    title: app.name,
    icon: iconFile,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1a191e' : '#ffffff',
    webPreferences: {
      preload: join(app.getAppPath(), 'dist', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      webgl: false,
      v8CacheOptions: 'bypassHeatCheck',
    },
  });
  if (maximized) window.maximize();
  window.on('close', () =>
    saveWindowState(stateFile, { ...window.getNormalBounds(), maximized: window.isMaximized() }),
  );

  let crashedAt = -Infinity;
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || performance.now() - crashedAt < crashLoopMs) return;
    crashedAt = performance.now();
    setImmediate(() => window.isDestroyed() || window.reload());
  });
  // It rejects when a reload or a close overtakes it.
  window.loadURL(pageUrl).catch(() => undefined);
  return window;
}
