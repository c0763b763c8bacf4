import { Client } from 'pg';
import type { ConnectionOptions } from 'node:tls';
import { portOf, type Connection } from '../../connections/settings';
import { codeOf, messageOf, PlumlineError } from '../../errors/plumline-error';
import { hostAndPort } from '../../gpfdist/ip';
import type { Link } from '../../network/link';
import { tlsAttempts } from '../../network/tls';
import { loginFailed, passwordRequired, tooManyConnections, unreachable } from '../problems';
import { tlsFailed } from './problems';
import { isDatabaseError } from './server-error';

const DEFAULT_TIMEOUT_SECONDS = 15;
const NO_TLS_THERE = 'The server does not support SSL connections';
/** Every value stays the text that the server sent. */
const AS_TEXT = { getTypeParser: () => (value: string) => value };

const NETWORK_REASONS: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'the host name is unknown',
  EAI_AGAIN: 'the host name could not be looked up',
  EHOSTUNREACH: 'there is no route to the host',
  ENETUNREACH: 'the network is unreachable',
  ETIMEDOUT: 'there was no answer',
  ENOENT: 'there is no such socket',
};

/** Tries with and without TLS in the order that the sslmode asks for. */
export async function login(connection: Connection, link: Link, signal: AbortSignal): Promise<Client> {
  let problem: PlumlineError | undefined;
  for (const ssl of await tlsAttempts(connection)) {
    try {
      return await attempt(connection, link, ssl, signal);
    } catch (error) {
      signal.throwIfAborted();
      if (problem && messageOf(error) === NO_TLS_THERE) break;
      problem = explain(error, connection, ssl !== false);
      const otherWayMayWork =
        problem.code === 'tls-failed' || codeOf(error) === '28000' || codeOf(error) === '08P01';
      if (!otherWayMayWork) break;
    }
  }
  throw problem;
}

async function attempt(
  connection: Connection,
  link: Link,
  ssl: false | ConnectionOptions,
  signal: AbortSignal,
) {
  signal.throwIfAborted();
  const { user, database, parameters = {} } = connection.settings;
  const client = new Client({
    host: link.host,
    port: link.port,
    user,
    database,
    ssl,
    password: () => connection.secrets.password || Promise.reject(passwordRequired(connection.name)),
    application_name: parameters.application_name ?? 'plumline',
    options: parameters.options,
    connectionTimeoutMillis: 1000 * (Number(parameters.connect_timeout) || DEFAULT_TIMEOUT_SECONDS),
    keepAlive: true,
    keepAliveInitialDelayMillis: 15_000,
    types: AS_TEXT,
  });
  // The statement that is running, or the next one, reports a broken connection.
  client.on('error', () => undefined);
  const hangUp = () => client.connection.stream.destroy();
  signal.addEventListener('abort', hangUp);
  try {
    await client.connect();
    return client;
  } catch (error) {
    hangUp();
    throw error;
  } finally {
    signal.removeEventListener('abort', hangUp);
  }
}

function explain(error: unknown, { name, settings }: Connection, triedTls: boolean): PlumlineError {
  if (error instanceof PlumlineError) return error;
  const message = messageOf(error);
  if (isDatabaseError(error)) {
    const full = error.code === '53300' || /no more connections allowed/.test(message);
    return full ? tooManyConnections(name, message) : loginFailed(name, message);
  }
  const address = hostAndPort(settings.host, portOf(settings));
  const reason = NETWORK_REASONS[message === 'timeout expired' ? 'ETIMEDOUT' : (codeOf(error) ?? '')];
  if (reason === undefined && triedTls && !/terminated unexpectedly/.test(message))
    return tlsFailed(address, message);
  return unreachable(address, reason ?? message);
}
