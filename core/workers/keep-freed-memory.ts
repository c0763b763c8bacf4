/** Just under the most to which glibc lets its thresholds rise. */
const BYTES = 30 << 20;

let done = false;

/**
 * glibc hands freed megabyte buffers back to the system, and each new one then costs more in page faults than
 * all the work done on it. Once one large buffer has been freed, it keeps up to twice that size for reuse.
 * This one is never touched, so it takes no memory.
 */
export function keepFreedMemory(): void {
  if (!done) Buffer.allocUnsafeSlow(BYTES);
  done = true;
}
