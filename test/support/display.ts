import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { hasDisplay } from '../../scripts/electron-binary.js';
import { findProgram } from './find-program';

export const canHaveDisplay = hasDisplay() || findProgram('Xvfb') !== undefined;

/** The machine's display, or else a virtual one. `env` points a program at it. */
export async function openDisplay() {
  if (hasDisplay()) return { env: {}, close() {} };
  const options = ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
  const close = () => {
    server.kill();
    process.off('exit', close);
  };
  process.on('exit', close);
  const [number] = await once(server.stdout, 'data');
  return { env: { DISPLAY: `:${parseInt(number)}` }, close };
}
