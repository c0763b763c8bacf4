import type { Client } from 'pg';
import type { Connection } from '../../connections/settings';
import type { Link } from '../../network/link';
import { sendCancelRequest } from './cancel-request';
import { login } from './login';

/** The server's own process and start time, which a pooler's cancel key does not tell. */
export interface OpenTransaction {
  readonly pid?: number;
  readonly startedAt?: number;
}

interface Line {
  readonly client: Client;
  readonly connection: Connection;
  readonly link: Link;
}

interface Running {
  readonly ended: Promise<unknown>;
  interrupt?(): void;
}

const POLITE_MS = 900;
const EVICT_MS = 700;
/** A request that arrives before its statement has begun is lost, so it is repeated. */
const CANCEL_EVERY_MS = 250;

function within(ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms, false);
    void work
      .then(
        () => resolve(true),
        () => resolve(false),
      )
      .finally(() => clearTimeout(timer));
  });
}

/** Ends a connection and all that it does on the server, in under two seconds whatever the network does. */
export async function hangUp(line: Line, running?: Running, transaction?: OpenTransaction): Promise<void> {
  const { client, link } = line;
  const socket = client.connection.stream;
  const politely = async () => {
    running?.interrupt?.();
    while (running && !socket.destroyed) {
      sendCancelRequest(client, link, POLITE_MS);
      if (await within(CANCEL_EVERY_MS, running.ended)) break;
    }
    if (transaction) await client.query('ROLLBACK');
    // The server closes last, once the session has left its lists and its place is free.
    await client.end();
  };
  const clean = await within(POLITE_MS, politely());
  socket.destroy();
  if (!clean && transaction?.pid !== undefined) await within(EVICT_MS, evict(line, transaction));
  await within(100, link.close());
}

/** A server that no longer hears us would keep the transaction, and its locks, until TCP gives up. */
async function evict({ connection, link }: Line, { pid, startedAt }: OpenTransaction): Promise<void> {
  const signal = AbortSignal.timeout(EVICT_MS);
  const client = await login(connection, link, signal);
  signal.addEventListener('abort', () => client.connection.stream.destroy());
  try {
    // Once its statement is cancelled, a transaction no longer shows when it began.
    await client.query(
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
       WHERE pid = ${pid} AND (abs(extract(epoch FROM xact_start) - ${startedAt}) < 0.001
         OR state = 'idle in transaction (aborted)' AND extract(epoch FROM backend_start) < ${startedAt})`,
    );
  } finally {
    await client.end();
  }
}
