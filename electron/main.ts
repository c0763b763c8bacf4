// The installed app's fuses forbid running as plain Node, so this one program is the window, the command line
// and their child processes. Electron starts Chromium only once this module has been evaluated: what is
// awaited here needs no display.
import { app } from 'electron';
import { runAsChild, useOwnExecutableForChildren } from './child-processes';
import { launchMode } from './launch-mode';

const mode = launchMode(process.argv.slice(1), app.isPackaged);

// Electron would show a dialog, and carry on.
if (mode.kind !== 'window') {
  process.on('uncaughtException', (error) => {
    console.error(error);
    process.exit(1);
  });
}

useOwnExecutableForChildren();
if (mode.kind === 'window') await import('./desktop-app');
else if (mode.kind === 'worker') await runAsChild(mode.name);
else await (await import('./installed-command')).runInstalledCommand(mode.args);
