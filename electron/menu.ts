import { app, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../core/api/bridge';
import { dataFolder } from '../core/api/hosting';
import type { Words } from './words';

const mac = process.platform === 'darwin';
const line: Item = { type: 'separator' };

const clipboardItems = (words: Words): Item[] => [
  { role: 'cut', label: words.cut },
  { role: 'copy', label: words.copy },
  { role: 'paste', label: words.paste },
  { role: 'selectAll', label: words.selectAll },
];

export function showMenu(words: Words, send: (command: MenuCommand) => void): void {
  const command = (id: MenuCommand, label: string, accelerator?: string): Item => ({
    id,
    label,
    accelerator,
    click: () => send(id),
  });
  const about: Item = { role: 'about', label: words.about };
  const quit: Item = { role: 'quit', label: words.quit, accelerator: 'CmdOrCtrl+Q' };

  const application: Item[] = [
    about,
    line,
    { role: 'services', label: words.services },
    line,
    { role: 'hide', label: words.hide },
    { role: 'hideOthers', label: words.hideOthers },
    { role: 'unhide', label: words.showAll },
    line,
    quit,
  ];
  const file = [
    command('new-write', words.newWrite, 'CmdOrCtrl+O'),
    command('new-read', words.newRead, 'CmdOrCtrl+E'),
    command('new-copy', words.newCopy, 'CmdOrCtrl+Shift+C'),
    command('new-query', words.newQuery, 'CmdOrCtrl+T'),
    line,
    command('new-connection', words.newConnection, 'CmdOrCtrl+N'),
    command('import', words.import),
    line,
    command('close-tab', words.closeTab, 'CmdOrCtrl+W'),
    ...(mac ? [] : [quit]),
  ];
  const edit: Item[] = [
    { role: 'undo', label: words.undo },
    { role: 'redo', label: words.redo },
    line,
    ...clipboardItems(words),
  ];
  const view: Item[] = [
    // Ctrl+Y is Redo on Windows, and Cmd+H hides the app on macOS.
    command('history', words.history, mac ? 'Cmd+Y' : 'Ctrl+Shift+H'),
    command('marks', words.marks),
    line,
    command('next-tab', words.nextTab, 'Ctrl+Tab'),
    command('previous-tab', words.previousTab, 'Ctrl+Shift+Tab'),
    line,
    { role: 'zoomIn', label: words.zoomIn, accelerator: 'CmdOrCtrl+=' },
    { role: 'zoomOut', label: words.zoomOut },
    { role: 'resetZoom', label: words.resetZoom },
    { role: 'togglefullscreen', label: words.fullScreen },
    line,
    { role: 'reload', label: words.reload, accelerator: 'CmdOrCtrl+Shift+R' },
    ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
  ];
  const window: Item[] = [
    { role: 'minimize', label: words.minimize },
    { role: 'zoom', label: words.zoom },
    { role: 'close', label: words.closeWindow, accelerator: 'Cmd+Shift+W' },
  ];
  const help = [
    { label: words.dataFolder, click: () => void shell.openPath(dataFolder(process.env)) },
    ...(mac ? [] : [about]),
  ];

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(mac ? [{ label: app.name, submenu: application }] : []),
      { label: words.file, submenu: file },
      { label: words.edit, submenu: edit },
      { label: words.view, submenu: view },
      ...(mac ? [{ role: 'window', label: words.window, submenu: window } as const] : []),
      { role: 'help', label: words.help, submenu: help },
    ]),
  );
}

/** Electron gives fields and selected text no menu of their own. */
export function offerTextMenu(window: BrowserWindow, words: () => Words): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    const items = clipboardItems(words()).filter(
      ({ role }) => isEditable || (selectionText && role === 'copy'),
    );
    if (items.length > 0) Menu.buildFromTemplate(items).popup({ window });
  });
}
