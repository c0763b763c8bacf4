// Packs what is in dist/, with the Electron at ELECTRON_OVERRIDE_DIST_PATH where that is set.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';
import { runProgram } from './run-program.js';

const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const ownRuntime = runtime
  ? [
      `-c.electronDist=${runtime}`,
      `-c.electronVersion=${readFileSync(join(runtime, 'version'), 'utf8').trim()}`,
    ]
  : [];
const builder = join(root, 'node_modules', 'electron-builder', 'cli.js');
process.exit((await runProgram(process.execPath, [builder, ...process.argv.slice(2), ...ownRuntime])).status);
