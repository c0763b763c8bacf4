import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isAlive } from './liveness';

/** Records in `folder` that this process uses a shared server. Synchronous, so that an exiting process can leave. */
export function joinUsers(folder: string): { leave(): void; anyLeft(): boolean } {
  const entry = join(folder, `${process.pid}-${randomUUID()}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(entry, '');
  return {
    leave: () => rmSync(entry, { force: true }),
    anyLeft() {
      const names = readdirSync(folder);
      const dead = names.filter((name) => !isAlive(parseInt(name)));
      for (const name of dead) rmSync(join(folder, name), { force: true });
      return dead.length < names.length;
    },
  };
}

/** After the machine's restart, the process ids on record are other programs'. */
export function forgetUsers(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}
