import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The one folder that the app and the command line share. Nothing creates it before there is something to store. */
export function dataFolder(env: NodeJS.ProcessEnv = process.env): string {
  if (env.PLUMLINE_HOME) return resolve(env.PLUMLINE_HOME);
  // Local, not Roaming: the sample database does not belong in a profile that is copied at each login.
  if (process.platform === 'win32')
    return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Plumline');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Plumline');
  return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'plumline');
}
