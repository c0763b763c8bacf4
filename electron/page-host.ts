import { shell, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { isAbsolute } from 'node:path';
import type { Api } from '../core/api/contract';
import { PageCalls } from '../core/web/page-calls';
import { channels } from './channels';
import { isOurPage } from './confinement';
import { chooseFile } from './file-dialog';
import type { Words } from './words';

type Handler = (...args: unknown[]) => unknown;

/** Answers the preload script of one window. What the page sends is untrusted. */
export function hostPage(window: BrowserWindow, api: Api, words: () => Words): void {
  const contents = window.webContents;
  const calls = new PageCalls(api);
  const trusted = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent) =>
    senderFrame?.parent === null && isOurPage(senderFrame.url);
  const answer = (channel: string, handler: Handler) =>
    contents.ipc.handle(channel, (event, ...args: unknown[]) => {
      if (!trusted(event)) throw new Error('Only the page of Plumline may call it.');
      return handler(...args);
    });
  const obey = (channel: string, handler: Handler) =>
    contents.ipc.on(channel, (event, ...args: unknown[]) => trusted(event) && handler(...args));

  answer(channels.call, (id, method, input) => calls.call(id, method, input));
  answer(channels.chooseFile, (options) => chooseFile(window, options, words()));
  obey(channels.abort, (id) => calls.abort(id));
  obey(
    channels.showInFolder,
    (path) => typeof path === 'string' && isAbsolute(path) && shell.showItemInFolder(path),
  );

  const unsubscribe = api.subscribe((event) => {
    if (!contents.isDestroyed() && !contents.isCrashed()) contents.send(channels.event, event);
  });
  contents.on('did-navigate', () => calls.abortAll());
  contents.on('render-process-gone', () => calls.abortAll());
  window.on('closed', () => {
    unsubscribe();
    calls.abortAll();
  });
}
