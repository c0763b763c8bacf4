import { app, nativeTheme, type BrowserWindow, type Event } from 'electron';
import type { MenuCommand } from '../core/api/bridge';
import type { Api, ApiEvent, Preferences } from '../core/api/contract';
import { ActiveRuns } from './active-runs';
import { channels } from './channels';
import { offerTextMenu, showMenu } from './menu';
import { hostPage } from './page-host';
import { askBeforeQuitting } from './quit-question';
import { announceEnd, showActivity } from './run-signs';
import { createWindow } from './window';
import { wordsFor } from './words';

/** On macOS an app outlives its window. */
const endsWithWindow = process.platform !== 'darwin';
/** Past this, even someone who kept the window in front has turned to something else. */
const attentionSeconds = 10;

/** The app's life around the core. Runs belong to the core, so the window may come and go under them. */
export class Desktop {
  private window: BrowserWindow | undefined;
  private words = wordsFor(app.getLocale());
  private readonly runs = new ActiveRuns();
  private state: 'open' | 'asking' | 'finishing' | 'closing' | 'closed' = 'open';

  constructor(private readonly api: Api) {}

  async start(): Promise<void> {
    this.api.subscribe((event) => this.follow(event));
    app.on('before-quit', (event) => this.interceptQuit(event));
    app.on('window-all-closed', () => endsWithWindow && this.state === 'open' && this.finishRuns());
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void this.quit());
    await this.applyPreferences();
    this.show();
    app.on('second-instance', () => this.show());
    app.on('activate', () => this.show());
  }

  private show(): BrowserWindow {
    if (this.state === 'finishing') this.state = 'open';
    if (this.window?.isMinimized()) this.window.restore();
    this.window?.show();
    return (this.window ??= this.openWindow());
  }

  private openWindow(): BrowserWindow {
    const window = createWindow();
    hostPage(window, this.api, () => this.words);
    offerTextMenu(window, () => this.words);
    window.on('close', (event) => {
      const mayAsk = this.state === 'open' || this.state === 'asking';
      if (endsWithWindow && mayAsk && this.runs.count > 0) this.interceptQuit(event);
    });
    window.on('closed', () => (this.window = undefined));
    return window;
  }

  private command(command: MenuCommand): void {
    if (this.window) this.window.webContents.send(channels.menu, command);
    else this.show();
  }

  private async applyPreferences(): Promise<void> {
    const reply = await this.api.call('preferences.get', {});
    const { theme = 'system', language = 'system' } = reply.ok ? (reply.value as Preferences) : {};
    nativeTheme.themeSource = theme;
    this.words = wordsFor(language === 'system' ? app.getLocale() : language);
    showMenu(this.words, (command) => this.command(command));
  }

  private follow(event: ApiEvent): void {
    if (event.kind === 'changed' && event.what === 'preferences') void this.applyPreferences();
    if (event.kind !== 'run' && event.kind !== 'run-started' && event.kind !== 'run-ended') return;
    this.runs.note(event);
    showActivity(this.runs, this.window);
    if (event.kind !== 'run-ended') return;
    const watched = this.window?.isFocused() && (event.run.result?.seconds ?? 0) < attentionSeconds;
    if (!watched) announceEnd(event.run, this.words, () => this.show());
    if (this.state !== 'finishing') return;
    // A failure must not pass unseen where notifications are off.
    if (event.run.result?.status === 'failed') this.show();
    else this.finishRuns();
  }

  private interceptQuit(event: Event): void {
    if (this.state === 'closed') return;
    event.preventDefault();
    if (this.state === 'asking' || this.state === 'closing') return;
    void (this.runs.count === 0 ? this.quit() : this.ask());
  }

  private async ask(): Promise<void> {
    this.state = 'asking';
    const answer = await askBeforeQuitting(this.show(), this.runs.count, this.words);
    if (this.state !== 'asking') return;
    this.state = 'open';
    if (answer === 'finishFirst') this.finishRuns();
    if (answer === 'cancelAndQuit') await this.quit();
  }

  /** Goes on without a window, and quits when nothing runs. */
  private finishRuns(): void {
    this.state = 'finishing';
    if (this.runs.count === 0) void this.quit();
    else this.window?.close();
  }

  private async quit(): Promise<void> {
    if (this.state === 'closing' || this.state === 'closed') return;
    this.state = 'closing';
    try {
      await this.api.close();
    } finally {
      this.state = 'closed';
      app.quit();
    }
  }
}
