import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '../connections/settings';
import { codeOf } from '../errors/plumline-error';
import { budget, type Lease } from '../guards/budget';
import type { HeldSession, Session } from './engine';
import { connect } from './engines';

/** The pauses after "too many connections", while other people hold them all. */
const BACK_OFF_MS = [250, 500, 1000, 2000, 4000];

/** Logs in on a place that the budget gave, and tells the budget what the server says is free. */
async function openSession(lease: Lease, signal: AbortSignal): Promise<Session> {
  let session: Session | undefined;
  try {
    session = await connect(lease.connection, signal);
    lease.opened(await session.limits());
    return session;
  } catch (error) {
    await session?.close();
    if (codeOf(error) === 'too-many-connections') lease.refused();
    throw error;
  }
}

/** Repeats `open`, which must give back all that it holds when it fails, while the server is full. */
export async function withBackOff<T>(
  open: () => Promise<T>,
  signal: AbortSignal,
  onWait?: () => void,
): Promise<T> {
  for (const pause of BACK_OFF_MS) {
    try {
      return await open();
    } catch (error) {
      if (codeOf(error) !== 'too-many-connections') throw error;
    }
    onWait?.();
    await sleep(pause * (0.5 + Math.random()), undefined, { signal });
  }
  return open();
}

/** A session for the length of one piece of work. Waits in the budget's queue when nothing is free. */
export async function withSession<T>(
  connection: Connection,
  signal: AbortSignal,
  work: (session: Session) => T | Promise<T>,
): Promise<T> {
  const { session, close } = await holdSession(connection, signal);
  try {
    return await work(session);
  } finally {
    await close();
  }
}

export function holdSession(connection: Connection, signal: AbortSignal): Promise<HeldSession> {
  return withBackOff(async () => {
    const [lease] = await budget.reserve([connection], signal);
    return sessionOn(lease, signal);
  }, signal);
}

/** Takes the lease over: it is released when the session closes or cannot be opened. */
export async function sessionOn(lease: Lease, signal: AbortSignal): Promise<HeldSession> {
  try {
    const session = await openSession(lease, signal);
    return { session, close: () => session.close().finally(() => lease.release()) };
  } catch (error) {
    lease.release();
    throw error;
  }
}
