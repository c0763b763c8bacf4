import { fork } from 'node:child_process';

/** A process of our own, for native code that may block where no thread could be stopped. */
export interface Child {
  send(message: unknown): void;
  kill(): void;
}

export interface PeerEvents {
  onMessage(message: unknown): void;
  onGone(): void;
}

export type ChildStarter = (script: string, events: PeerEvents) => Child;

let starter: ChildStarter = (script, { onMessage, onGone }) => {
  // Standard output may be carrying rows, so the child gets none.
  const child = fork(script, {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  child.on('message', onMessage).on('exit', onGone).on('error', onGone);
  return {
    send: (message) => child.send(message as object, () => undefined),
    kill: () => child.kill('SIGKILL'),
  };
};

/** For a host whose executable cannot run as plain Node. */
export function startChildrenWith(start: ChildStarter): void {
  starter = start;
}

export function startChild(script: string, events: PeerEvents): Child {
  return starter(script, events);
}

interface UtilityPort {
  on(event: 'message', listener: (event: { data: unknown }) => void): void;
  postMessage(message: unknown): void;
}

/** The child's end, whether Node forked it or it is a utility process, which dies with its parent. */
export function parentProcess({ onMessage, onGone }: PeerEvents): Pick<Child, 'send'> {
  const { parentPort } = process as { parentPort?: UtilityPort };
  if (parentPort) {
    parentPort.on('message', ({ data }) => onMessage(data));
    return { send: (message) => parentPort.postMessage(message) };
  }
  // Ctrl+C reaches the whole process group; the parent decides how the child ends.
  process.on('SIGINT', () => undefined);
  process.on('message', onMessage).on('disconnect', onGone);
  return { send: (message) => process.send?.(message, undefined, undefined, () => undefined) };
}
