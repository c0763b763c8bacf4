import type { ServerResponse } from 'node:http';

/**
 * Writes without copying. `settled` is called exactly once, when the system has taken the bytes or the
 * connection is gone: Node drops the callback of a write to a socket that is already destroyed.
 */
export function send(response: ServerResponse, data: Buffer, settled: (sent: boolean) => void): void {
  if (response.socket?.destroyed !== false) queueMicrotask(() => settled(false));
  else response.write(data, (error) => settled(!error && !response.socket?.destroyed));
}
