import { setTimeout as sleep } from 'node:timers/promises';
import { toNotice } from '../errors/plumline-error';
import type { Outcome, Receipt, Sink } from '../rows/stream';
import type { Destination } from './ends';
import type { Prepared } from './make-plan';
import { commitSettled, commitUnknown, markNotStored } from './problems';
import type { Run } from './run';

/** Long enough for a server to restart. */
const SETTLE_MS = 15_000;
/** A cancel has two seconds in all. */
const SETTLE_AFTER_CANCEL_MS = 300;
const RETRY_MS = 500;

/**
 * Commits the target and stores the mark as one. The intent is on disk first, so that whichever process comes
 * next can find out from the target what became of it.
 */
export async function publish(
  sink: Sink,
  receipt: Receipt,
  markAfter: string | undefined,
  prepared: Prepared,
  run: Run,
): Promise<void> {
  const { destination, plan } = prepared;
  const planned = plan.strategy?.mark;
  const mark = planned && markAfter !== undefined ? { ...planned, value: markAfter } : undefined;
  const lock = mark && prepared.markLock;
  if (mark) await lock?.intend({ mark, receipt, target: destination.settledBy });

  let begun = false;
  try {
    run.signal.throwIfAborted();
    begun = true;
    await sink.commit();
  } catch (error) {
    const outcome = begun ? await findOut(destination, receipt, sink, run) : 'rolled-back';
    if (outcome === 'rolled-back') await lock?.settle(outcome);
    if (outcome === 'unknown') {
      run.published.target = 'unknown';
      run.verdict = commitUnknown(destination.name, toNotice(error));
    }
    if (outcome !== 'committed') throw error;
    run.warn(commitSettled(toNotice(error)));
  }

  if (!mark) return;
  run.published.mark = { name: mark.name, value: mark.value };
  await lock?.settle('committed').catch((error: unknown) => run.warn(markNotStored(toNotice(error))));
}

/** A failed COMMIT may be only a lost reply, so the target itself is asked. */
async function findOut(destination: Destination, receipt: Receipt, sink: Sink, run: Run): Promise<Outcome> {
  run.meter.waitFor();
  await sink.abort();
  const hurry = new AbortController();
  const cancelled = () => setTimeout(() => hurry.abort(), SETTLE_AFTER_CANCEL_MS).unref();
  const overdue = setTimeout(() => hurry.abort(), SETTLE_MS);
  if (run.env.signal.aborted) cancelled();
  run.env.signal.addEventListener('abort', cancelled);
  try {
    while (!hurry.signal.aborted) {
      const outcome = await destination.settle(receipt, hurry.signal).catch(() => undefined);
      if (outcome) return outcome;
      await sleep(RETRY_MS, undefined, { signal: hurry.signal }).catch(() => undefined);
    }
    return 'unknown';
  } finally {
    clearTimeout(overdue);
    run.env.signal.removeEventListener('abort', cancelled);
  }
}
