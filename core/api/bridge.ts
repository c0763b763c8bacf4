import type { ApiEvent, Method, Reply } from './contract';

export type MenuCommand =
  | 'new-connection'
  | 'import'
  | 'new-read'
  | 'new-write'
  | 'new-copy'
  | 'new-query'
  | 'history'
  | 'marks'
  | 'close-tab'
  | 'next-tab'
  | 'previous-tab';

/** What only the desktop app can do. */
export interface Desktop {
  chooseFile(options: { mode: 'open' | 'save' | 'folder'; defaultPath?: string }): Promise<string | null>;
  /** The path of a dropped file. */
  pathOf(file: File): string;
  showInFolder(path: string): void;
  onMenu(listener: (command: MenuCommand) => void): () => void;
}

/** How a page reaches the core: `window.plumline` in the desktop app, a WebSocket in a browser. */
export interface Bridge {
  /** `id` is the caller's own, for `abort`. Always settles, also when the core goes away. */
  call(id: number, method: Method, input: unknown): Promise<Reply<unknown>>;
  abort(id: number): void;
  subscribe(listener: (event: ApiEvent) => void): () => void;
  readonly desktop?: Desktop;
}
