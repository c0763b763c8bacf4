import type { DatabaseError } from 'pg';
import { PlumlineError } from '../../errors/plumline-error';
import { hideTokens } from '../../gpfdist/token';
import { serverSaid } from './problems';

export function isDatabaseError(error: unknown): error is DatabaseError {
  return error instanceof Error && 'severity' in error && 'code' in error;
}

/** A statement that the server refused. Its texts hold no gpfdist token. */
export class ServerError extends PlumlineError {
  readonly sqlState: string;
  /** The server's message with its detail. */
  readonly reason: string;
  readonly context: string;
  readonly column?: string;
  readonly constraint?: string;

  constructor(error: DatabaseError, field?: string) {
    const segment = /\s*\(seg(\d+) [^()]*pid=\d+\)/.exec(error.message);
    const message = error.message.replace(segment?.[0] ?? '', '').replace(/\s*\(\w+\.c:\d+\)$/, '');
    const reason = hideTokens([message, error.detail].filter(Boolean).join('. ')).slice(0, 2000);
    const context = hideTokens(error.where ?? '');
    const whole = context === '' ? reason : `${reason}. ${context.slice(0, 500)}`;
    const place = { field, segment: segment ? Number(segment[1]) : undefined };
    super(serverSaid(error.code ?? '', whole, error.hint && hideTokens(error.hint), place));
    this.sqlState = error.code ?? '';
    this.reason = reason;
    this.context = context;
    this.column = error.column;
    this.constraint = error.constraint;
  }
}

export function sqlStateOf(error: unknown): string | undefined {
  return error instanceof ServerError ? error.sqlState : undefined;
}

/** For a question that the server may rightly refuse. Anything else, such as a lost connection, is thrown on. */
export function unlessRefused(error: unknown): undefined {
  if (error instanceof ServerError) return undefined;
  throw error;
}
