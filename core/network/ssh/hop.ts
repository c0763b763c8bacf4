import type { SshHop } from '../../connections/settings';

/** One SSH host on the way, with all that is needed to log in and to blame the right setting. */
export interface Hop extends SshHop {
  readonly port: number;
  /** Its password, or the passphrase of its key. */
  readonly secret?: string;
  readonly section: 'ssh' | 'ssh.jump';
}

export interface Destination {
  /** A name, an address, or the folder of a PostgreSQL socket. */
  readonly host: string;
  readonly port: number;
}
