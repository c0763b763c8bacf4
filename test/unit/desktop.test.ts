import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { ActiveRuns } from '../../electron/active-runs';
import { launchMode } from '../../electron/launch-mode';
import { restoreWindowState, saveWindowState } from '../../electron/window-state';

describe('the installed program', () => {
  test.each([
    [[], { kind: 'window' }],
    [['--no-sandbox', '-psn_0_1'], { kind: 'window' }],
    [['--version'], { kind: 'command', args: ['--version'] }],
    [['--no-sandbox', 'copy', '--from', '-'], { kind: 'command', args: ['copy', '--from', '-'] }],
    [['--no-sandbox', '--'], { kind: 'command', args: [] }],
    [['--', '--json', '--', 'x'], { kind: 'command', args: ['--json', '--', 'x'] }],
    [['--plumline-worker=teradata-driver'], { kind: 'worker', name: 'teradata-driver' }],
    [['--plumline-worker=../../script'], { kind: 'window' }],
  ])('given %j is %j, and the same from a checkout', (args, mode) => {
    expect(launchMode(args, true)).toEqual(mode);
    expect(launchMode(['--inspect=0', '/checkout', ...args], false)).toEqual(mode);
  });
});

describe('the window', () => {
  const folder = mkdtempSync(join(tmpdir(), 'plumline-window-'));
  const file = join(folder, 'state.json');
  afterAll(() => rmSync(folder, { recursive: true }));
  const laptop = { x: 0, y: 0, width: 1280, height: 720 };
  const monitor = { x: 1280, y: 0, width: 2560, height: 1440 };
  const onMonitor = { x: 1500, y: 100, width: 1600, height: 600, maximized: true };

  test('opens where it stood', () => {
    saveWindowState(file, onMonitor);
    expect(restoreWindowState(file, [laptop, monitor])).toEqual(onMonitor);
  });

  test('comes to the first screen, and fits it, when its own is gone', () => {
    saveWindowState(file, onMonitor);
    expect(restoreWindowState(file, [laptop])).toEqual({
      x: 0,
      y: 60,
      width: 1280,
      height: 600,
      maximized: true,
    });
  });

  test.each(['', 'null', '{"version":1,"x":"left"}'])('opens in the middle when its state is %j', (text) => {
    writeFileSync(file, text);
    expect(restoreWindowState(file, [monitor])).toEqual({
      x: 1880,
      y: 290,
      width: 1360,
      height: 860,
      maximized: false,
    });
  });
});

test('the task bar shows the mean progress of what runs, a queued run counting as not begun', () => {
  const runs = new ActiveRuns();
  for (const id of ['moving', 'queued']) runs.note({ kind: 'run-started', run: { id } });
  expect([runs.count, runs.fraction]).toEqual([2, undefined]);
  runs.note({ kind: 'run', id: 'moving', event: { kind: 'progress', progress: { fraction: 0.5 } } });
  expect(runs.fraction).toBe(0.25);
  runs.note({ kind: 'run-ended', run: { id: 'queued' } });
  expect([runs.count, runs.fraction]).toEqual([1, 0.5]);
});
