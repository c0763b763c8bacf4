import { createHash } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf } from '../errors/plumline-error';

export function shortHash(text: string | Buffer): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

/** Process ids can be compared only within one machine and one container. */
const machine = shortHash(hostname() + (orNothing(() => readlinkSync('/proc/self/ns/pid')) ?? ''));

/** This process, in letters, digits and dashes. */
export const thisOwner = [machine, process.pid, birthOf(process.pid) ?? ''].join('-');

/** `unknown` for another machine's process, and where the system may have given the id to a new one. */
export function stateOf(owner: string): 'alive' | 'dead' | 'unknown' {
  if (owner === thisOwner) return 'alive';
  const [itsMachine, pid, birth] = owner.split('-');
  if (itsMachine !== machine) return 'unknown';
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return 'dead';
  }
  const current = birthOf(Number(pid));
  if (current === undefined) return 'unknown';
  return current === birth ? 'alive' : 'dead';
}

/** On Linux, what tells a process from an earlier one with the same id, and from its own unreaped remains. */
function birthOf(pid: number): string | undefined {
  return orNothing(() => {
    const status = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? 'ended' : fields[19];
  });
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
