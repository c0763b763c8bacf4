import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { packageRoot } from '../../core/package-root';
import { startSample } from '../../core/sample/start-sample';
import { findElectron, rootSwitches } from '../../scripts/electron-binary.js';
import { launchApp } from '../support/app';
import { canRunElectron } from '../support/app-in-electron';
import { callCore } from '../support/call-core';
import { available } from '../support/skip';

const electronIsHere = available(
  'Electron, for the window’s manners',
  canRunElectron,
  'Set ELECTRON_OVERRIDE_DIST_PATH and install xvfb.',
);
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

describe.runIf(electronIsHere)('the desktop app', () => {
  let home, app;
  const inMain = (script, argument?) => app.electron.evaluate(script, argument);
  const windows = () => inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);
  const closeWindow = () =>
    inMain(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()));

  async function launchSecond() {
    const env = await inMain(() => ({ ...process.env }));
    return (
      await once(spawn(findElectron(), [...rootSwitches, packageRoot], { env, stdio: 'ignore' }), 'exit')
    )[0];
  }

  beforeAll(async () => {
    home = mkdtempSync(join(tmpdir(), 'plumline-desktop-'));
    app = await launchApp({ kind: 'electron', home });
  });
  afterAll(async () => {
    await app?.close();
    rmSync(home, { recursive: true });
  });

  test('gives its page no Node, no script of its own making, no permission and no way out', async () => {
    const requests = [];
    const outside = createServer((request, response) => response.end(String(requests.push(request.url))));
    await once(outside.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${outside.address().port}/`;
    const tried = await app.page.evaluate(async (url) => {
      document.head.append(
        Object.assign(document.createElement('script'), { text: 'window.injected = true' }),
      );
      return {
        node: [typeof window.require, typeof window.process],
        injected: window.injected === true,
        fetched: await fetch(url, { mode: 'no-cors' }).then(
          () => true,
          () => false,
        ),
        opened: window.open(url) !== null,
        permission: await Notification.requestPermission(),
      };
    }, url);
    expect(tried).toEqual({
      node: ['undefined', 'undefined'],
      injected: false,
      fetched: false,
      opened: false,
      permission: 'denied',
    });

    const prevented = await inMain(({ BrowserWindow }, url) => {
      const [{ webContents }] = BrowserWindow.getAllWindows();
      void webContents.executeJavaScript(`location.href = '${url}'`);
      return new Promise((seen) =>
        webContents.once('will-frame-navigate', (event) => seen(event.defaultPrevented)),
      );
    }, url);
    const fetchedByChromium = await inMain(
      ({ net }, url) =>
        net.fetch(url).then(
          () => true,
          () => false,
        ),
      url,
    );
    outside.close();
    expect({ prevented, fetchedByChromium, requests, windows: await windows() }).toEqual({
      prevented: true,
      fetchedByChromium: false,
      requests: [],
      windows: 1,
    });
  });

  test('answers no page but its own', async () => {
    const reply = await inMain(async ({ BrowserWindow }) => {
      const [{ webContents }] = BrowserWindow.getAllWindows();
      const own = webContents.getURL();
      await webContents.loadURL('about:blank');
      const reply = await webContents.executeJavaScript(`plumline.call(1, 'app.info', {})`);
      await webContents.loadURL(own);
      return reply;
    });
    expect(reply.error.message.en).toContain('Only the page of Plumline');
    expect(await callCore(app.page, 'app.info')).toMatchObject({ platform: process.platform });
  });

  test('has a menu that follows the language and theme, and commands the page', async () => {
    await callCore(app.page, 'preferences.set', { theme: 'dark', language: 'ru' });
    await eventually(() =>
      inMain(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('history').label),
    ).toBe('История');
    expect(await inMain(({ nativeTheme }) => nativeTheme.shouldUseDarkColors)).toBe(true);
    await app.page.evaluate(() => void plumline.desktop.onMenu((command) => (window.command = command)));
    await inMain(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('history').click());
    await eventually(() => app.page.evaluate(() => window.command)).toBe('history');
    await callCore(app.page, 'preferences.set', { theme: 'system', language: 'system' });
  });

  test('tells its page the path of a chosen file and of a dropped one', async () => {
    const path = join(packageRoot, 'test', 'data', 'inputs', 'bom.csv');
    let chosen;
    await app.chooseFile(
      path,
      async () => (chosen = await app.page.evaluate(() => plumline.desktop.chooseFile({ mode: 'open' }))),
    );
    await app.page.evaluate(() =>
      addEventListener(
        'drop',
        (event) => (window.dropped = plumline.desktop.pathOf(event.dataTransfer.files[0])),
        true,
      ),
    );
    await eventually(() => app.dropFile(path).then(() => app.page.evaluate(() => window.dropped))).toBe(path);
    expect(chosen).toBe(path);
  });

  test('runs once for a data folder, and opens again where it stood', async () => {
    expect([await launchSecond(), await windows()]).toEqual([0, 1]);
    await inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setPosition(31, 47));
    const position = () => inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getPosition());
    await eventually(position).toEqual([31, 47]);
    app = await app.restart();
    expect(await position()).toEqual([31, 47]);
  });

  describe('in mid-run', () => {
    let sample, gate;
    beforeAll(async () => {
      sample = await startSample(join(home, 'sample'));
      gate = new pg.Client({ ...sample.settings, ...sample.secrets });
      await gate.connect();
    });
    afterEach(() => gate.query('SELECT pg_advisory_unlock_all()'));
    afterAll(() => gate.end().then(sample.stop));

    const waiting = async () => (await gate.query('SELECT 1 FROM pg_locks WHERE NOT granted')).rowCount;

    /** An export that stands still until `finish`. */
    async function startHeldExport(name) {
      await gate.query('SELECT pg_advisory_lock(1)');
      const path = join(home, name);
      const query = 'SELECT 7 AS id FROM pg_advisory_xact_lock_shared(1)';
      const spec = {
        source: { kind: 'database', connection: 'sample', query },
        target: { kind: 'file', path },
      };
      const { id } = await callCore(app.page, 'runs.start', { spec });
      await eventually(waiting).toBe(1);
      return { id, path, finish: () => gate.query('SELECT pg_advisory_unlock(1)') };
    }

    const answerWith = (button) =>
      inMain(({ dialog }, button) => {
        dialog.showMessageBox = async (_window, { message, buttons }) => {
          globalThis.asked = message;
          return { response: buttons.indexOf(button) };
        };
      }, button);

    test('keeps the machine awake, survives a reload and a refused quit, and tells of the end', async () => {
      await inMain(({ BrowserWindow, Notification }) => {
        const [window] = BrowserWindow.getAllWindows();
        Object.assign(window, {
          isFocused: () => false,
          setProgressBar: (value) => (globalThis.progress = value),
        });
        Notification.isSupported = () => true;
        Notification.prototype.show = function () {
          globalThis.told = [this.title, this.body];
        };
      });
      const signs = () =>
        inMain(({ powerSaveBlocker }) => ({
          awake: powerSaveBlocker.isStarted(0),
          busy: globalThis.progress >= 0,
        }));
      const run = await startHeldExport('reloaded.csv');
      expect(await signs()).toEqual({ awake: true, busy: true });
      await app.page.reload();
      await answerWith('Keep Working');
      await inMain(({ app }) => app.quit());
      await eventually(() => inMain(() => globalThis.asked)).toBe('A transfer is still running');
      await run.finish();
      await eventually(() => inMain(() => globalThis.told)).toEqual([
        'Transfer finished',
        'reloaded.csv\nRows written: 1',
      ]);
      expect(await signs()).toEqual({ awake: false, busy: false });
      expect(readFileSync(run.path, 'utf8')).toBe('id\n7\n');
    });

    test('finishes without its window, which a second launch brings back, and then quits', async () => {
      const run = await startHeldExport('background.csv');
      await answerWith('Finish in the Background');
      const leave = async () => {
        await inMain(({ app }) => app.quit());
        await eventually(windows).toBe(0);
      };
      await leave();
      await launchSecond();
      await eventually(windows).toBe(1);
      await leave();
      const exited = once(app.electron.process(), 'exit');
      await run.finish();
      expect(await exited).toEqual([0, null]);
      app = await app.restart();
      expect(readFileSync(run.path, 'utf8')).toBe('id\n7\n');
    });

    test.for(['closing the window', 'SIGTERM'])('cancels cleanly on %s', async (how, { skip }) => {
      skip(
        process.platform === (how === 'SIGTERM' ? 'win32' : 'darwin'),
        'that does not quit an app on this system',
      );
      const run = await startHeldExport(`${how}.csv`);
      const exited = once(app.electron.process(), 'exit');
      if (how === 'SIGTERM') app.electron.process().kill(how);
      else await answerWith('Cancel and Quit').then(closeWindow);
      expect(await exited).toEqual([0, null]);
      await eventually(waiting).toBe(0);
      app = await app.restart();
      const { result } = await callCore(app.page, 'runs.get', { id: run.id });
      expect([result.status, existsSync(run.path)]).toEqual(['cancelled', false]);
    });
  });
});
