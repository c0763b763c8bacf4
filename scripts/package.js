// `npm run package`: this system's installers, in release/. Arguments go to electron-builder.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { install } from './install.js';
import { root } from './root.js';
import { runProgram } from './run-program.js';

install();
await import('./build.js');

const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const ownRuntime = runtime
  ? [
      `-c.electronDist=${runtime}`,
      `-c.electronVersion=${readFileSync(join(runtime, 'version'), 'utf8').trim()}`,
    ]
  : [];
const builder = join(root, 'node_modules', 'electron-builder', 'cli.js');
process.exit((await runProgram(process.execPath, [builder, ...process.argv.slice(2), ...ownRuntime])).status);
