import { PlumlineError } from '../../errors/plumline-error';
import { connectionLost, loginFailed, tooManyConnections, unreachable } from '../problems';
import { DriverError } from './driver-process';
import type { Logon } from './logon';
import { serverSaid } from './problems';

const NO_FREE_SESSION = [8024];
const SESSION_ENDED = [2825, 2826, 2828, 3120, 8055, 8059];
/** Overflows, bad characters, bad dates and times, truncation, malformed JSON: each is some row's fault. */
const BAD_VALUE = [
  2616, 2617, 2620, 2621, 2665, 2666, 3520, 3535, 3604, 3996, 5404, 5407, 6705, 6706, 6758, 6760, 7453, 7548,
];
const NETWORK =
  /SQLState 08|hostname lookup|failed to connect|dial tcp|lost connection|failure (sending|receiving)|connection (reset|refused)|broken pipe|timed? ?out|\bEOF\b/i;

interface Complaint {
  /** The database's own error number; absent when the driver speaks for itself. */
  readonly number?: number;
  readonly reason: string;
}

/** The driver's message is `[Version …] [Session …] [Teradata Database] [Error N] text`, then a Go stack trace. */
function complaintOf({ message }: DriverError, { password }: Logon): Complaint {
  const [first = '', ...trace] = message.split('\n');
  const cause = trace.findLast((line) => line.startsWith('Caused by'));
  const [, number] = /\[Teradata Database\] \[Error (\d+)\]/.exec(message) ?? [];
  const reason = [first, cause]
    .join(' ')
    .replace(/\[(Version|Session|Teradata) [^\]]*\] /g, '')
    .replace(/[.\s]+$/, '');
  return {
    number: number ? Number(number) : undefined,
    reason: password ? reason.replaceAll(password, '***') : reason,
  };
}

export function logonFailure(error: unknown, name: string, logon: Logon, address: string): unknown {
  if (!(error instanceof DriverError)) return error;
  const { number, reason } = complaintOf(error, logon);
  if (number === undefined && NETWORK.test(reason)) return unreachable(address, reason);
  return NO_FREE_SESSION.includes(number ?? 0) ? tooManyConnections(name, reason) : loginFailed(name, reason);
}

export function statementFailure(error: unknown, name: string, logon: Logon): unknown {
  if (!(error instanceof DriverError)) return error;
  const { number, reason } = complaintOf(error, logon);
  const lost = number === undefined ? NETWORK.test(reason) : SESSION_ENDED.includes(number);
  return lost ? connectionLost(name, reason) : serverSaid(reason, { number, reason });
}

function complaintIn(error: unknown): Complaint | undefined {
  return error instanceof PlumlineError && error.code === 'teradata-error'
    ? (error.cause as Complaint)
    : undefined;
}

/** The server's reason, when it refused a statement over one of its values. */
export function badValueReason(error: unknown): string | undefined {
  const complaint = complaintIn(error);
  return BAD_VALUE.includes(complaint?.number ?? 0) ? complaint?.reason : undefined;
}

/** For what is nice to know: a statement that the server refuses gives nothing. */
export function unlessRefused(error: unknown): undefined {
  if (complaintIn(error)) return undefined;
  throw error;
}
