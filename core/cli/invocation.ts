import type { Core } from '../api/create-api';
import type { Notice, Result } from '../api/public';

/** What a command is given. */
export interface Invocation {
  readonly core: Core;
  /** Fires on Ctrl+C and on a request to terminate. */
  readonly signal: AbortSignal;
  readonly json: boolean;
  readonly quiet: boolean;
  warn(warning: Notice): void;
}

/** What a command ends with. Printing it, as text or as the one JSON object, is not the command's business. */
export interface Report {
  /** `done` by default. */
  readonly status?: Result['status'];
  readonly error?: Notice;
  readonly lines?: readonly string[];
  /** The lines merely confirm what was asked for, so `--quiet` drops them. */
  readonly confirms?: boolean;
  /** Standard output carries rows, so the lines go to standard error. */
  readonly outputTaken?: boolean;
  /** The command has printed all that it had to, the JSON object included. */
  readonly printed?: boolean;
  /** The fields of the JSON object. */
  readonly data?: object;
}

/** Makes the action of a command out of its work, which gets the command's arguments and then its options. */
export type Act = <Arguments extends unknown[]>(
  work: (invocation: Invocation, ...typed: Arguments) => Promise<Report>,
) => (...typed: Arguments) => Promise<void>;

export function confirm(line: string, data?: object): Report {
  return { lines: [line], confirms: true, data };
}
