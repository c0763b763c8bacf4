import { spawn, type ChildProcess } from 'node:child_process';

type ArgumentsFor = (script: string) => string[];

let argumentsFor: ArgumentsFor = (script) => [script];

/** For a host whose executable is not plain Node, and has to be told in its own way to run a script. */
export function launchChildrenWith(launcher: ArgumentsFor): void {
  argumentsFor = launcher;
}

/** A process of our own, for native code that may block where no thread could be stopped. */
export function startChild(script: string): ChildProcess {
  // Standard output may be carrying rows, so the child gets none.
  return spawn(process.execPath, argumentsFor(script), {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    windowsHide: true,
  });
}
