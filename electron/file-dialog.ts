import { dialog, type BrowserWindow } from 'electron';
import type { Words } from './words';

/** The path chosen, or null. `options` comes from the page. */
export async function chooseFile(
  window: BrowserWindow,
  options: unknown,
  words: Words,
): Promise<string | null> {
  const { mode, defaultPath } = Object(options) as Record<string, unknown>;
  const start = typeof defaultPath === 'string' ? { defaultPath } : {};
  if (mode === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      ...start,
      title: words.chooseTarget,
      properties: ['createDirectory'],
    });
    return canceled ? null : filePath;
  }
  const { filePaths } = await dialog.showOpenDialog(window, {
    ...start,
    title: mode === 'folder' ? words.chooseFolder : words.chooseFile,
    properties: mode === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
  });
  return filePaths[0] ?? null;
}
