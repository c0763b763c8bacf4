// `npm start`: opens the app, or serves its interface where no window can be had.
import { join } from 'node:path';
import { hasDisplay, obtainElectron, rootSwitches } from './electron-binary.js';
import { install } from './install.js';
import { root } from './root.js';
import { runProgram } from './run-program.js';

const launchMs = 10_000;

const giveUpWindow = (reason) => console.error(`${reason} Serving the interface to a browser instead.`);

if (!hasDisplay()) giveUpWindow('There is no display.');
install();
const electron = hasDisplay() ? await obtainElectron() : undefined;
if (hasDisplay() && !electron) giveUpWindow("Electron's binary could not be downloaded.");
await import('./build.js');

if (electron) {
  // Terminals inside Electron-based editors set this.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const launched = performance.now();
  const { status, interrupted } = await runProgram(
    electron,
    [...rootSwitches, root, ...process.argv.slice(2)],
    env,
  );
  if (status === 0 || interrupted || performance.now() - launched > launchMs) process.exit(status);
  giveUpWindow('Electron could not open a window, for the reason above.');
}
process.exit((await runProgram(process.execPath, [join(root, 'dist', 'cli.js'), 'serve'])).status);
