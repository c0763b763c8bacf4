import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { parquetReadObjects } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { packageRoot } from '../../core/package-root';
import { findElectron, rootSwitches } from '../../scripts/electron-binary.js';
import { buildInterface } from '../support/app';
import { startServing } from '../support/app-in-browser';
import { canRunElectron } from '../support/app-in-electron';
import { callCore } from '../support/call-core';
import { openDisplay } from '../support/display';
import { available } from '../support/skip';

const run = promisify(execFile);
const canPackage = available(
  'Electron on Linux, for the packaged app',
  process.platform === 'linux' && canRunElectron,
  'Set ELECTRON_OVERRIDE_DIST_PATH and install xvfb.',
);

describe.runIf(canPackage)('the packaged Linux app, outside the checkout', () => {
  let folder, executable, command, options;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'plumline-packaged-'));
    await buildInterface();
    const builder = join(packageRoot, 'scripts', 'run-builder.js');
    await run(process.execPath, [builder, '--linux', 'dir', `-c.directories.output=${folder}`], {
      env: { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: join(findElectron(), '..') },
    });
    const installed = join(
      folder,
      process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
    );
    executable = join(installed, 'plumline');
    command = join(folder, 'link-on-path');
    symlinkSync(join(installed, 'resources', 'bin', 'plumline'), command);
    const env = {
      PATH: process.env.PATH,
      HOME: folder,
      PLUMLINE_HOME: join(folder, 'home'),
      PLUMLINE_KEYCHAIN: 'off',
    };
    options = { cwd: folder, env };
  }, 400_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test('cannot be turned into Node, a debugger or another app', async () => {
    const wire = await getCurrentFuseWire(executable);
    const on = (name) => String.fromCharCode(wire[FuseV1Options[name]]) === '1';
    const dangerous = [
      'RunAsNode',
      'EnableNodeOptionsEnvironmentVariable',
      'EnableNodeCliInspectArguments',
      'GrantFileProtocolExtraPrivileges',
    ];
    const protective = ['OnlyLoadAppFromAsar', 'EnableEmbeddedAsarIntegrityValidation'];
    expect([...dangerous, ...protective].filter(on)).toEqual(protective);
  });

  test('loads a file into the sample database and exports it to Parquet, from its window', async () => {
    const display = await openDisplay();
    const app = spawn(executable, [...rootSwitches, '--disable-gpu', '--remote-debugging-port=0'], {
      ...options,
      env: {
        ...options.env,
        DISPLAY: process.env.DISPLAY,
        XAUTHORITY: process.env.XAUTHORITY,
        ...display.env,
      },
    });
    const exited = once(app, 'exit');
    onTestFinished(async () => {
      app.kill();
      await exited;
      display.close();
    });
    let log = '';
    app.stderr.on('data', (chunk) => (log += chunk));
    await expect.poll(() => log, { timeout: 60_000 }).toMatch(/ws:\S+\s/);
    // Playwright waits for ever on a page that it met before the page's first navigation.
    const [socketUrl] = /ws:\S+/.exec(log);
    const pages = async () => (await fetch(`http://${new URL(socketUrl).host}/json/list`)).json();
    await expect.poll(pages, { timeout: 60_000 }).toMatchObject([{ title: 'Plumline' }]);
    const browser = await chromium.connectOverCDP(socketUrl);
    const [page] = browser.contexts()[0].pages();
    await page.getByRole('button').first().waitFor();

    async function transfer(source, target) {
      const { id } = await callCore(page, 'runs.start', { spec: { source, target } });
      const result = async () => (await callCore(page, 'runs.get', { id })).result;
      await expect.poll(result, { timeout: 60_000 }).toBeDefined();
      const { error, rowsWritten } = await result();
      expect({ error, rowsWritten }).toEqual({ error: undefined, rowsWritten: 1000 });
    }
    const { files } = await callCore(page, 'sample.start');
    const table = { kind: 'database', connection: 'sample', table: 'staging.orders' };
    const parquet = join(folder, 'orders.parquet');
    await transfer({ kind: 'file', path: files[0] }, table);
    await transfer(table, { kind: 'file', path: parquet });

    const rows = await parquetReadObjects({
      file: new Uint8Array(readFileSync(parquet)).buffer,
      compressors,
    });
    const lines = readFileSync(files[0], 'utf8').trim().split('\n').slice(1);
    expect(rows.map(({ id, sku }) => `${id} ${sku}`).sort()).toEqual(
      lines.map((line) => line.split(',')).map(([id, , sku]) => `${id} ${sku}`),
    );
  }, 300_000);

  test('is the command line too, with no display: pipes, Parquet, exit statuses and serve', async () => {
    const piped = run(
      command,
      ['copy', '--from', '-', '--to', 'sample', '--to-table', 'staging.piped'],
      options,
    );
    piped.child.stdin.end('id,city\n1,Казань\n');
    await piped;
    await run(
      command,
      ['copy', '--from', 'sample', '--from-table', 'staging.piped', '--to', 'piped.parquet'],
      options,
    );
    await run(
      command,
      ['copy', '--from', 'piped.parquet', '--to', 'sample', '--to-table', 'staging.back'],
      options,
    );
    const back = await run(
      command,
      ['copy', '--from', 'sample', '--from-table', 'staging.back', '--to', '-'],
      options,
    );
    expect(back.stdout).toBe('id,city\n1,Казань\n');
    await expect(run(command, ['copy', '--no-such-flag'], options)).rejects.toMatchObject({ code: 2 });

    const server = await startServing(command, ['serve'], options);
    onTestFinished(server.stop);
    expect(await (await fetch(server.url)).text()).toContain('<script');
  }, 180_000);

  test('runs a Teradata driver in a process of its own', async () => {
    const driver = join(folder, 'driver');
    mkdirSync(driver);
    writeFileSync(
      join(driver, 'index.js'),
      'exports.connect = () => { throw new Error(`child of ${process.ppid}`); };',
    );
    const env = { ...options.env, PLUMLINE_TERADATA_DRIVER: driver };
    const source = ['--from', 'teradata://user:secret@127.0.0.1:1', '--from-table', 'a.b'];
    const copying = run(command, ['copy', ...source, '--to', '-'], { ...options, env });
    await expect(copying).rejects.toThrow(`child of ${copying.child.pid}`);
  });
});
