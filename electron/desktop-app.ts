import { app, dialog, Menu } from 'electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder } from '../core/api/hosting';
import { toNotice } from '../core/api/public';
import { confineChromium } from './confinement';
import { Desktop } from './desktop';
import { iconFile } from './window';
import { wordsFor } from './words';

async function start(): Promise<void> {
  // The lock is on Chromium's profile, so there is one instance for each data folder.
  const profile = join(dataFolder(process.env), 'window');
  mkdirSync(profile, { recursive: true, mode: 0o700 });
  app.setPath('userData', profile);
  if (!app.requestSingleInstanceLock()) return app.quit();

  confineChromium();
  Menu.setApplicationMenu(null);
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    iconPath: iconFile,
  });
  // Windows shows notifications only for the `appId` that the installer registered.
  if (process.platform === 'win32') app.setAppUserModelId('app.plumline.desktop');

  const [{ createApi }] = await Promise.all([import('../core/api/create-api'), app.whenReady()]);
  await new Desktop(createApi()).start();
}

// Not awaited: the app becomes ready only after its modules have been evaluated.
start().catch(async (error: unknown) => {
  await app.whenReady();
  const { cannotStart, language } = wordsFor(app.getLocale());
  const { message, hint } = toNotice(error);
  dialog.showErrorBox(cannotStart, [message[language], hint?.[language]].join('\n\n'));
  app.exit(1);
});
