import { setTimeout as sleep } from 'node:timers/promises';
import type { Outcome, Receipt } from '../../rows/stream';
import type { Backend } from './backend';
import { sqlStateOf, unlessRefused } from './server-error';

export type TransactionStatus = 'committed' | 'aborted' | 'in progress' | undefined;

const POLL_MS = 200;
const POLLS_BEFORE_EVICTING = 5;
const MOST_POLLS = 25;

/**
 * A crash may hand the number of a transaction that never reached the disk to another one. It also resets the
 * statistics, so the microsecond of their reset tells whether a number still means what it did.
 */
const eraSql = (version: number) =>
  version >= 90100
    ? '(SELECT (extract(epoch FROM stats_reset) * 1e6)::bigint FROM pg_stat_bgwriter)'
    : 'NULL';
const DATABASE = `(SELECT oid || '/' || datname FROM pg_database WHERE datname = current_database())`;

export async function takeReceipt(backend: Backend, version: number): Promise<Receipt> {
  const [[transaction, database, era] = []] = await backend.look(
    `SELECT txid_current(), ${DATABASE}, ${eraSql(version)}`,
  );
  return { transaction: transaction ?? '', database: database ?? '', era: era ?? '' };
}

export async function settleReceipt(
  backend: Backend,
  version: number,
  receipt: Receipt,
  statusOf: (transaction: bigint) => Promise<TransactionStatus>,
): Promise<Outcome> {
  const [[database, era] = []] = await backend.look(`SELECT ${DATABASE}, ${eraSql(version)}`);
  if (database !== receipt.database || !/^\d+$/.test(receipt.transaction ?? '')) return 'unknown';
  const transaction = BigInt(receipt.transaction ?? '');
  const sameEra = (era ?? '') === receipt.era;

  for (let poll = 0; poll < MOST_POLLS; poll++) {
    const status = await statusOf(transaction);
    if (status === 'aborted') return 'rolled-back';
    if (status === undefined || !sameEra) return 'unknown';
    if (status === 'committed') return 'committed';
    // Its client is gone, which the server may not notice for hours.
    if (poll === POLLS_BEFORE_EVICTING) {
      const holder = `FROM pg_stat_activity WHERE backend_xid::text = '${transaction % 2n ** 32n}' AND usename = session_user`;
      await backend.run(`SELECT pg_terminate_backend(pid) ${holder}`).catch(unlessRefused);
    }
    await sleep(POLL_MS, undefined, { signal: backend.signal });
  }
  return 'unknown';
}

export async function askTxidStatus(backend: Backend, transaction: bigint): Promise<TransactionStatus> {
  try {
    const { rows } = await backend.run(`SELECT txid_status(${transaction})`);
    return (rows[0]?.[0] ?? undefined) as TransactionStatus;
  } catch (error) {
    // A number that lies in the future belongs to a transaction that a crash wiped out.
    return sqlStateOf(error) === '22023' ? 'aborted' : unlessRefused(error);
  }
}
