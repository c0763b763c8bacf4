import type { Socket } from 'node:net';
import type { Client, FieldDef, QueryArrayConfig, QueryArrayResult } from 'pg';
import type { Connection } from '../../connections/settings';
import { messageOf, PlumlineError } from '../../errors/plumline-error';
import type { Link } from '../../network/link';
import type { Row } from '../../rows/column';
import { connectionLost } from '../problems';
import { hangUp, type OpenTransaction } from './hang-up';
import { isDatabaseError, ServerError } from './server-error';

export interface Answer {
  readonly rows: readonly Row[];
  readonly fields: readonly FieldDef[];
  readonly command: string;
  readonly count: number;
}

interface Tracking {
  /** The spec's field to blame when the server refuses the statement. */
  readonly field?: string;
  /** Unblocks a statement that waits for us, so that it can be cancelled. */
  interrupt?(): void;
}

/** One logged-in connection. Its failures are Plumline's errors, and its signal ends it. */
export class Backend {
  /** `SET LOCAL` statements that every transaction begins with. */
  pinned: readonly string[] = [];
  private transaction?: OpenTransaction;
  private running?: Tracking & { readonly ended: Promise<unknown> };
  private closing?: Promise<void>;
  private readonly onAbort = () => void this.close();
  private lastWords?: string;

  constructor(
    readonly client: Client,
    readonly connection: Connection,
    readonly link: Link,
    readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', this.onAbort);
    client.on('error', (error) => (this.lastWords ??= error.message));
  }

  get socket(): Socket {
    return this.client.connection.stream as Socket;
  }

  /** Statements of ours, in one round trip. The answer is that of the last. */
  run(...statements: string[]): Promise<Answer> {
    return this.query({ text: statements.join(';\n'), rowMode: 'array' });
  }

  /** A statement that holds the user's SQL. In this protocol the server refuses a second statement. */
  runOne(statement: string, field?: string): Promise<Answer> {
    const config = { text: statement, rowMode: 'array', queryMode: 'extended' } as const;
    return this.query(config, field);
  }

  /** The rows of a query of ours, with the settings pinned, in or outside a transaction. */
  async look(query: string): Promise<readonly Row[]> {
    return (await this.run(...(this.transaction ? [] : this.pinned), query)).rows;
  }

  /** `first` runs before the transaction takes its snapshot. */
  async begin(mode: string, ...first: string[]): Promise<void> {
    this.transaction = {};
    const { rows } = await this.run(
      `BEGIN ${mode}`,
      ...this.pinned,
      ...first,
      'SELECT pg_backend_pid(), extract(epoch FROM now())',
    );
    this.transaction = { pid: Number(rows[0]?.[0]), startedAt: Number(rows[0]?.[1]) };
  }

  /** Resolves to whether the transaction was committed. */
  async end(how: 'COMMIT' | 'ROLLBACK'): Promise<boolean> {
    const { command } = await this.run(how);
    this.transaction = undefined;
    return command === 'COMMIT';
  }

  /** Runs `work` in a transaction that is always rolled back. */
  async briefly<T>(mode: string, work: () => Promise<T>): Promise<T> {
    try {
      await this.begin(mode);
      return await work();
    } finally {
      await this.end('ROLLBACK').catch(() => undefined);
    }
  }

  async track<T>(start: () => Promise<T>, tracking: Tracking = {}): Promise<T> {
    this.signal.throwIfAborted();
    if (this.closing) throw connectionLost(this.connection.name, 'it has been closed');
    const result = start();
    const running = { ...tracking, ended: result.catch(() => undefined) };
    this.running = running;
    try {
      return await result;
    } catch (error) {
      throw this.explain(error, tracking.field);
    } finally {
      if (this.running === running) this.running = undefined;
    }
  }

  /** For work that may wait long on something else, with no statement running to report a lost connection. */
  whileConnected<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const lost = (error: Error) => this.running ?? reject(this.explain(error));
      this.client.on('error', lost);
      void work.then(resolve, reject).finally(() => this.client.off('error', lost));
    });
  }

  close(): Promise<void> {
    this.signal.removeEventListener('abort', this.onAbort);
    return (this.closing ??= hangUp(this, this.running, this.transaction));
  }

  private async query(config: QueryArrayConfig, field?: string): Promise<Answer> {
    type Result = QueryArrayResult<(string | null)[]>;
    const results = await this.track<Result | Result[]>(() => this.client.query(config), { field });
    const { rows = [], fields = [], command = '', rowCount } = [results].flat().at(-1) ?? {};
    return { rows, fields, command, count: rowCount ?? 0 };
  }

  private explain(error: unknown, field?: string): unknown {
    if (this.signal.aborted) return this.signal.reason;
    if (error instanceof PlumlineError) return error;
    const endsSession =
      isDatabaseError(error) && (/^57P0/.test(error.code ?? '') || /FATAL|PANIC/.test(error.severity ?? ''));
    if (isDatabaseError(error) && !endsSession) return new ServerError(error, field);
    return connectionLost(
      this.connection.name,
      endsSession ? messageOf(error) : (this.lastWords ?? messageOf(error)),
    );
  }
}
