// `npm test`: installs and builds what the tests need, and runs them. Arguments go to Vitest.
import { join } from 'node:path';
import { obtainElectron } from './electron-binary.js';
import { install } from './install.js';
import { root } from './root.js';
import { runProgram } from './run-program.js';

install();
if (!(await obtainElectron()))
  console.error("Electron's binary could not be downloaded: window tests will look for Chromium.");
await import('./build-renderer.js');
const vitest = join(root, 'node_modules', 'vitest', 'vitest.mjs');
process.exit((await runProgram(process.execPath, [vitest, 'run', ...process.argv.slice(2)])).status);
