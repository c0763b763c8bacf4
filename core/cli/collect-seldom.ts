import { setFlagsFromString } from 'node:v8';

let done = false;

/**
 * V8 counts passing blocks against a heap as small as the command line's, and would mark all of it after every
 * ten megabytes of rows. This lets the heap grow by the largest factor that V8 ever picks by itself. It is for
 * when rows already move: after a change of flags, threads and Node's own modules start without their code cache.
 */
export function collectSeldom(): void {
  if (!done) setFlagsFromString('--heap-growing-percent=300');
  done = true;
}
