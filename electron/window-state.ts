import { readFileSync, renameSync, writeFileSync } from 'node:fs';

interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface WindowState extends Area {
  readonly maximized: boolean;
}

const usualSize = { width: 1360, height: 860 };

function read(file: string): WindowState | undefined {
  try {
    const stored = JSON.parse(readFileSync(file, 'utf8')) as WindowState & { version: unknown };
    const { version, x, y, width, height, maximized } = stored;
    const sound = version === 1 && [x, y, width, height].every(Number.isInteger);
    return sound ? { x, y, width, height, maximized: maximized === true } : undefined;
  } catch {
    return undefined;
  }
}

const overlap = (a: Area, b: Area) =>
  Math.max(0, Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)) *
  Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y));

const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(value, high));

/** Where the window last stood, brought wholly onto a screen that is still there; else the middle of the first. */
export function restoreWindowState(file: string, screens: readonly [Area, ...Area[]]): WindowState {
  const stored = read(file);
  const last = stored && screens.some((screen) => overlap(screen, stored) > 0) ? stored : undefined;
  const screen = last ? screens.reduce((a, b) => (overlap(b, last) > overlap(a, last) ? b : a)) : screens[0];
  const width = Math.min((stored ?? usualSize).width, screen.width);
  const height = Math.min((stored ?? usualSize).height, screen.height);
  const right = screen.x + screen.width - width;
  const bottom = screen.y + screen.height - height;
  return {
    x: clamp(last?.x ?? Math.round((screen.x + right) / 2), screen.x, right),
    y: clamp(last?.y ?? Math.round((screen.y + bottom) / 2), screen.y, bottom),
    width,
    height,
    maximized: stored?.maximized ?? false,
  };
}

export function saveWindowState(file: string, state: WindowState): void {
  try {
    writeFileSync(`${file}.draft`, JSON.stringify({ version: 1, ...state }));
    renameSync(`${file}.draft`, file);
  } catch {
    // A window's place is not worth a message, nor a window that will not close.
  }
}
