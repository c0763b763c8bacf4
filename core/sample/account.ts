import { execFileSync } from 'node:child_process';

export interface Account {
  readonly uid: number;
  readonly gid: number;
}

/** Whom the server runs as, where that cannot be us: PostgreSQL refuses to run as root. */
export function serverAccount(): Account | undefined {
  if (process.geteuid?.() !== 0) return undefined;
  // `>>> 0`: some systems print nobody's id as a negative number.
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' })) >>> 0;
  return { uid: id('-u'), gid: id('-g') };
}
