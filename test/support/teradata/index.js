// Stands in for the package `teradatasql`: the API of its README, in front of real PostgreSQL.
// The parameter `account` names the PostgreSQL database, and `database` a schema in it.
import { appendFileSync } from 'node:fs';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

class OperationalError extends Error {}

function record(entry) {
  const file = process.env.TERADATA_STAND_IN_LOG;
  if (file) appendFileSync(file, `${JSON.stringify({ pid: process.pid, ...entry })}\n`);
}

function unwrap({ result, error }) {
  if (error)
    throw new OperationalError(`[Version 20.0.0.0] [Session 7] ${error}\n at gosqldriver/teradatasql`);
  return result;
}

export function connect(parameters) {
  const { password, ...shown } = parameters;
  record({ logon: shown });
  if (Object.values(parameters).some((value) => typeof value !== 'string')) {
    throw new OperationalError('Connection parameters must be strings');
  }
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const { port1, port2 } = new MessageChannel();
  const server = new Worker(new URL('server.js', import.meta.url), {
    workerData: { parameters, answered, blocking: port2 },
    transferList: [port2],
  });
  let busy = false;

  function block(call) {
    if (busy) throw new OperationalError('An asynchronous operation is in progress');
    Atomics.store(answered, 0, 0);
    port1.postMessage({ call });
    Atomics.wait(answered, 0, 0);
    return unwrap(receiveMessageOnPort(port1).message);
  }

  async function execute(cursor, sql, batch) {
    record({ sql, batch: batch.length });
    busy = true;
    server.postMessage({ call: 'execute', sql, batch, autocommit: connection.autocommit });
    const reply = await new Promise((resolve) => server.once('message', resolve));
    busy = false;
    const { rows, count } = unwrap(reply);
    cursor.rowcount = BigInt(count);
    const remaining = rows.values();
    // A statement that says so plays a fetch from a server that has gone silent.
    const stalls = sql.includes('/* stall */') && !sql.startsWith('{fn');
    cursor.fetchone = () => {
      if (stalls) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      return remaining.next().value ?? null;
    };
  }

  const connection = {
    autocommit: true,
    cursor() {
      const cursor = {
        rowcount: -1n,
        executeAsync: (sql, values = []) => execute(cursor, sql, [values]),
        executemanyAsync: (sql, batch) => execute(cursor, sql, batch),
      };
      return cursor;
    },
    commit: () => block('commit'),
    rollback: () => block('rollback'),
    cancel: () => busy && server.postMessage({ call: 'cancel' }),
    close: () => block('close'),
  };
  block('connect');
  return connection;
}
