import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { stateOf, thisOwner } from '../store/owner';

/** Records in `folder` that this process uses a shared server. Synchronous, so that an exiting process can leave. */
export function joinUsers(folder: string): { leave(): void; anyLeft(): boolean } {
  const entry = join(folder, `${thisOwner}.${randomUUID()}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(entry, '');
  return {
    leave: () => rmSync(entry, { force: true }),
    anyLeft() {
      const names = readdirSync(folder);
      const dead = names.filter((name) => stateOf(parse(name).name) === 'dead');
      for (const name of dead) rmSync(join(folder, name), { force: true });
      return dead.length < names.length;
    },
  };
}

/** After the machine's restart, the process ids on record are other programs'. */
export function forgetUsers(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}
