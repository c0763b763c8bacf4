import type { Socket } from 'node:net';
import { statementsOf, type Catalog } from './catalog';
import { ExternalTables } from './external-tables';
import { encode, messagesOf, SqlError, STARTUP, type Message } from './messages';
import type { Fault } from './segments';
import { Upstream, write } from './upstream';

export interface Cluster {
  readonly postgres: { host: string; port: number };
  readonly catalog: Catalog;
  /** What cancels the query that the stand-in is carrying out for a server process. */
  readonly running: Map<number | undefined, AbortController>;
  fault?: Fault;
}

const GREENPLUM_CLAUSE = /\b(DISTRIBUTED|(NO)?CREATEEXTTABLE)\b|\(append(only|optimized)/i;

/** Passes a client's messages on, except for the queries that PostgreSQL would not understand. */
export function serveSession(client: Socket, cluster: Cluster) {
  const { catalog, running } = cluster;
  const upstream = new Upstream(cluster.postgres, client);
  const tables = new ExternalTables();
  const reply = (message: Buffer) => void client.write(message);
  const run = (sql: string) => upstream.ask(sql, { each: ({ type, body }) => reply(encode(type, body)) });
  const cancel = (pid?: number) =>
    running.get(pid)?.abort(SqlError.of('57014', 'canceling statement due to user request'));

  async function carryOut(statements: string[]) {
    const execution = { upstream, run, reply, cancel: new AbortController(), fault: cluster.fault };
    running.set(upstream.pid, execution.cancel);
    try {
      for (const statement of statements) {
        await (tables.actionFor(statement)?.(execution) ?? catalog.run(statement, upstream, run));
      }
    } catch (error) {
      // The real transaction must fail too.
      if (upstream.status === 'T') await upstream.ask('SELECT 1 / 0').catch(() => {});
      reply((error instanceof SqlError ? error : SqlError.of('XX000', String(error))).encode());
    }
    running.delete(upstream.pid);
    reply(encode('Z', upstream.status));
  }

  function passed({ type, body }: Message): Buffer | undefined {
    if (type === '') {
      const code = body.readUInt32BE();
      if (code === STARTUP.cancel) cancel(body.readUInt32BE(4));
      else if (code !== STARTUP.session) return void client.write('N');
    } else if (type === 'P') {
      const end = body.indexOf(0, body.indexOf(0) + 1);
      const head = catalog.translate(body.toString('utf8', 0, end));
      return encode(type, Buffer.concat([Buffer.from(head), body.subarray(end)]));
    } else if (type === 'Q') {
      const sql = catalog.translate(body.toString('utf8', 0, body.length - 1));
      const statements = statementsOf(sql);
      const isOurs = (statement: string) =>
        tables.actionFor(statement) ||
        (/^(CREATE|ALTER)/i.test(statement) && GREENPLUM_CLAUSE.test(statement));
      return statements.some(isOurs) ? void carryOut(statements) : encode(type, `${sql}\0`);
    }
    return encode(type, body);
  }

  async function relay() {
    for await (const messages of messagesOf(client.iterator({ destroyOnReturn: false }), 'client')) {
      await write(upstream.socket, Buffer.concat(messages.flatMap((message) => passed(message) ?? [])));
    }
  }

  client.on('error', () => {}).on('close', () => upstream.socket.destroy());
  void relay()
    .catch(() => {})
    .finally(() => {
      cancel(upstream.pid);
      // As with a real server, the client sees the end only once its session is gone.
      upstream.socket.end();
    });
}
