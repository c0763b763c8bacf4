import { portOf, type Connection } from '../../connections/settings';
import { toNotice } from '../../errors/plumline-error';
import type { Capabilities, CheckLine, Connect, QueryResult, Session } from '../engine';
import { createCatalog, MAX_NAME } from './catalog';
import { Client } from './client';
import { dialect } from './dialect';
import { unlessRefused } from './errors';
import { planRead } from './plan-read';
import { planWrite } from './plan-write';
import { ampCount, rightsSeen } from './problems';
import { rowReader } from './read-values';
import { openSink } from './sink';
import { openSource } from './source';
import { onlyReading } from './statements';

const CAPABILITIES: Capabilities = {
  readRoutes: ['insert'],
  writeRoutes: ['insert'],
  distributesTables: false,
  readsLocations: false,
  maxNameBytes: MAX_NAME,
};

const clients = new WeakMap<Session, Client>();

function clientOf(session: Session): Client {
  const client = clients.get(session);
  if (!client) throw new Error('Not a Teradata session.');
  return client;
}

export const connectTeradata: Connect = async (connection, signal) => {
  const client = await Client.open(connection, signal);
  try {
    const session = await sessionOn(client, connection);
    clients.set(session, client);
    return session;
  } catch (error) {
    await client.close();
    throw error;
  }
};

async function sessionOn(client: Client, { settings }: Connection): Promise<Session> {
  // Without it, emoji and other characters that Teradata does not know are replaced on their way in.
  await client.commitAlone('SET SESSION CHARACTER SET UNICODE PASS THROUGH ON');
  const one = async (sql: string) => String((await client.look(sql))[0]?.[0]).trim();
  const version = await one('{fn teradata_nativesql}{fn teradata_database_version}');
  const amps = Number(await one('SELECT HASHAMP() + 1'));
  const catalog = createCatalog(client, await one('SELECT DATABASE'));

  async function readOnly(sql: string, maxRows: number): Promise<QueryResult> {
    const statement = onlyReading(sql);
    const columns = await client.describe(statement);
    const rows = await client.look(statement, undefined, maxRows + 1);
    return {
      columns,
      rows: rows.slice(0, maxRows).map(rowReader(columns)),
      truncated: rows.length > maxRows,
    };
  }

  async function* check(): AsyncGenerator<CheckLine> {
    yield { id: 'segments', status: 'passed', detail: ampCount(amps) };
    try {
      yield { id: 'rights', status: 'passed', detail: rightsSeen((await catalog.schemas()).length) };
    } catch (error) {
      yield unlessRefused(error) ?? { id: 'rights', status: 'failed', notice: toNotice(error) };
    }
  }

  return {
    server: {
      engine: 'teradata',
      product: `Teradata ${version}`,
      identity: `teradata://${settings.host.toLowerCase()}:${portOf(settings)}`,
      segments: [],
      capabilities: CAPABILITIES,
    },
    dialect,
    catalog,
    // Teradata shows its session limits to administrators only.
    limits: async () => ({}),
    readOnly,
    check,
    planRead: (request) => planRead({ client, amps, catalog, dialect, readOnly }, request),
    planWrite: (request) => planWrite(catalog, request),
    openSource: (plan, windows, context) => openSource(client, clientOf, plan, windows, context),
    openSink: (plan, context) => openSink(client, plan, context),
    // Teradata keeps no record of a transaction's end that a client can ask for.
    settle: async () => 'unknown',
    close: () => client.close(),
  };
}
