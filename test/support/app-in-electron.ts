import { once } from 'node:events';
import { _electron } from 'playwright-core';
import { expect } from 'vitest';
import { packageRoot } from '../../core/package-root';
import { findElectron, rootSwitches } from '../../scripts/electron-binary.js';
import type { Host } from './app';
import { canHaveDisplay, openDisplay } from './display';

export const canRunElectron = findElectron() !== undefined && canHaveDisplay;

export async function openInElectron({ env, locale, size }): Promise<Host> {
  const display = await openDisplay();
  const electron = await _electron
    .launch({
      executablePath: findElectron(),
      args: [...rootSwitches, '--disable-gpu', `--lang=${locale}`, packageRoot],
      env: { ...env, ...display.env, LANGUAGE: locale.replace('-', '_') },
      colorScheme: null,
    })
    .catch((error) => {
      display.close();
      throw error;
    });
  const child = electron.process();
  const exited = once(child, 'exit');
  const page = await electron.firstWindow();
  await electron.evaluate(
    ({ BrowserWindow }, { width, height }) => BrowserWindow.getAllWindows()[0].setContentSize(width, height),
    size,
  );
  return {
    page,
    electron,
    async chooseFile(path, open) {
      const asked = await electron.evaluateHandle(({ dialog }, path) => {
        const state = { asked: false };
        const answer = async () => (
          (state.asked = true),
          { canceled: false, filePath: path, filePaths: [path] }
        );
        Object.assign(dialog, { showOpenDialog: answer, showSaveDialog: answer });
        return state;
      }, path);
      await open();
      await expect.poll(() => asked.evaluate((state) => state.asked), { timeout: 30_000 }).toBe(true);
    },
    async close() {
      if (child.exitCode === null && child.signalCode === null) {
        const cancelAndQuit = ({ dialog }) => void (dialog.showMessageBox = async () => ({ response: 2 }));
        await electron.evaluate(cancelAndQuit).catch(() => undefined);
        await electron.close();
      }
      await exited;
      display.close();
    },
  };
}
