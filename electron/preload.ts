import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../core/api/bridge';
import { toNotice } from '../core/api/public';
import type { Reply } from '../core/api/contract';
import { channels } from './channels';

function listen<T>(channel: string, listener: (value: T) => void): () => void {
  // The IPC event itself would hand the page all of ipcRenderer.
  const forward = (_event: unknown, value: T) => listener(value);
  ipcRenderer.on(channel, forward);
  return () => void ipcRenderer.off(channel, forward);
}

const bridge: Bridge = {
  async call(id, method, input) {
    try {
      return (await ipcRenderer.invoke(channels.call, id, method, input)) as Reply<unknown>;
    } catch (error) {
      return { ok: false, error: toNotice(error) };
    }
  },
  abort: (id) => ipcRenderer.send(channels.abort, id),
  subscribe: (listener) => listen(channels.event, listener),
  desktop: {
    chooseFile: (options) => ipcRenderer.invoke(channels.chooseFile, options) as Promise<string | null>,
    pathOf: (file) => webUtils.getPathForFile(file),
    showInFolder: (path) => ipcRenderer.send(channels.showInFolder, path),
    onMenu: (listener) => listen(channels.menu, listener),
  },
};

contextBridge.exposeInMainWorld('plumline', bridge);
