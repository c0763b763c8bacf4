import { app } from 'electron';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChildrenWith } from '../core/api/hosting';
import { workerSwitch } from './launch-mode';

export function useOwnExecutableForChildren(): void {
  // The sandbox is for pages, and a child shows none.
  const start = ['--no-sandbox', '--no-zygote', ...(app.isPackaged ? [] : [app.getAppPath()])];
  launchChildrenWith((script) => [...start, workerSwitch + basename(script, '.js')]);
}

/** Runs one of the app's own workers, never another script. The worker ends the process. */
export async function runAsChild(name: string): Promise<never> {
  await import(pathToFileURL(join(app.getAppPath(), 'dist', 'workers', `${name}.js`)).href);
  return new Promise(() => undefined);
}
