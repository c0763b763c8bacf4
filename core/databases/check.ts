import { portOf, type Connection } from '../connections/settings';
import { notice } from '../errors/notice';
import { toNotice } from '../errors/plumline-error';
import { hostAndPort } from '../gpfdist/ip';
import { budget } from '../guards/budget';
import { describeLimits } from '../guards/problems';
import type { CheckLine, HeldSession } from './engine';
import { holdSession } from './sessions';

/** Failures that only a server that was reached can cause. */
const ANSWERS = ['login-failed', 'password-required', 'too-many-connections', 'tls-failed'];

/** The checklist, each line as soon as it is known. It changes nothing in the database. */
export async function* checkConnection(
  connection: Connection,
  signal: AbortSignal,
): AsyncGenerator<CheckLine> {
  const { settings } = connection;
  const address = hostAndPort(settings.host, portOf(settings));
  const reached: CheckLine = { id: 'reach', status: 'passed', detail: { en: address, ru: address } };

  let held: HeldSession;
  try {
    held = await holdSession(connection, signal);
  } catch (error) {
    signal.throwIfAborted();
    const failed = { status: 'failed', notice: toNotice(error) } as const;
    const answered = ANSWERS.includes(failed.notice.code);
    yield answered ? reached : { id: 'reach', ...failed };
    yield answered ? { id: 'login', ...failed } : { id: 'login', status: 'skipped' };
    return;
  }

  try {
    const { product } = held.session.server;
    const { user } = settings;
    yield reached;
    yield { id: 'login', status: 'passed', detail: user === undefined ? undefined : { en: user, ru: user } };
    yield { id: 'version', status: 'passed', detail: { en: product, ru: product } };
    yield connectionsLine(connection);
    yield* held.session.check();
  } finally {
    await held.close();
  }
}

function connectionsLine(connection: Connection): CheckLine {
  const { allowed = 1, limits = {} } = budget.viewOf(connection);
  const { en, ru } = describeLimits(limits, connection.settings.maxConnections);
  const detail = {
    en: `Plumline may use ${allowed} (${en})`,
    ru: `Plumline может занять ${allowed} (${ru})`,
  };
  if (allowed > 1) return { id: 'connections', status: 'passed', detail };
  const warning = notice('one-connection', {
    en: ['Only one connection is free, so transfers and previews will take turns.'],
    ru: ['Свободно только одно соединение: переносы и просмотр будут идти по очереди.'],
  });
  return { id: 'connections', status: 'warning', detail, notice: warning };
}
