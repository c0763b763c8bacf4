import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { afterAll, beforeAll, inject } from 'vitest';
import { available } from './skip';

export const greenplumUrl = process.env.PLUMLINE_TEST_GREENPLUM;

/** Says loudly when there is none. */
export const hasGreenplum = (what = 'the tests on a real Greenplum') =>
  available(what, Boolean(greenplumUrl), 'Set PLUMLINE_TEST_GREENPLUM to the URL of a superuser');

/** For `describe.each`: the real servers that are at hand. */
export const realServers = () => ['postgres', ...(hasGreenplum() ? ['greenplum'] : [])];

export const uniqueName = (stem) => `${stem}_${randomBytes(4).toString('hex')}`;

/** A client that gives every value as the text that Plumline would see. */
export async function connectTo(url) {
  const client = new pg.Client({
    connectionString: url.replace(/^greenplum:/, 'postgres:'),
    application_name: 'tests',
    types: { getTypeParser: () => (value) => value },
  });
  client.on('error', () => undefined);
  await client.connect();
  await client.query(`SET DateStyle = 'ISO'; SET TimeZone = 'UTC'; SET extra_float_digits = 3`);
  return client;
}

/** The rows of the last statement, as arrays of text. */
export async function queryOnce(url, text) {
  const client = await connectTo(url);
  try {
    return await rowsOf(client, text);
  } finally {
    await client.end();
  }
}

const rowsOf = async (client, text) => [await client.query({ text, rowMode: 'array' })].flat().at(-1).rows;

export const withParts = (url, parts) => Object.assign(new URL(url), parts).href;

/**
 * A database of its own for the enclosing suite, on `postgres` or `greenplum`, or on the server at a URL that
 * a function gives. `url` is there once the tests run.
 */
export function useDatabase(server = 'postgres') {
  const name = uniqueName('plumline_test');
  const roles = [];
  let serverUrl, client;

  const database = {
    name,
    greenplum: server === 'greenplum',
    url: '',
    /** A superuser's statements; gives the rows of the last. */
    query: (sql) => rowsOf(client, sql),
    value: async (sql) => (await database.query(sql))[0]?.[0],
    rows: (table, order = '1') => database.query(`SELECT * FROM ${table} ORDER BY ${order}`),
    exists: async (table) =>
      (await database.query(`SELECT 1 FROM pg_class WHERE relname = '${table}'`)).length > 0,

    /** Creates a table with a fresh name, and fills it from `VALUES …` or `SELECT …`. */
    async table(columns, rows?, clauses = '') {
      const table = uniqueName('t');
      await database.query(`CREATE TABLE ${table} (${columns}) ${clauses}`);
      if (rows) await database.query(`INSERT INTO ${table} ${rows}`);
      return table;
    },

    /** A role that can log in and has no rights. */
    async role(options = '') {
      const role = uniqueName('analyst');
      const password = uniqueName('secret');
      await database.query(`CREATE ROLE ${role} LOGIN PASSWORD '${password}' ${options}`);
      roles.push(role);
      return { name: role, password, url: withParts(database.url, { username: role, password }) };
    },

    /** After the server has dropped its sessions. */
    async reconnect() {
      await client.end();
      client = await connectTo(database.url);
    },

    /** A spec's source or target. */
    end: (table, more = {}) => ({ kind: 'database', connection: database.url, table, ...more }),

    /** What Plumline has left on the server; all zero after a transfer. */
    async leftovers() {
      const [[sessions, tables]] = await database.query(
        `SELECT (SELECT count(*) FROM pg_stat_activity WHERE datname = '${name}' AND application_name = 'plumline'),
                (SELECT count(*) FROM pg_class WHERE relname LIKE 'plumline%')`,
      );
      return { sessions: Number(sessions), tables: Number(tables) };
    },
  };

  beforeAll(async () => {
    serverUrl =
      typeof server === 'function'
        ? await server()
        : database.greenplum
          ? greenplumUrl
          : inject('postgresUrl');
    await queryOnce(serverUrl, `CREATE DATABASE ${name} TEMPLATE template0`);
    database.url = withParts(serverUrl, { pathname: `/${name}` });
    client = await connectTo(database.url);
  });

  afterAll(async () => {
    await client?.end();
    if (typeof server === 'function') return;
    await queryOnce(
      serverUrl,
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '${name}'`,
    );
    await queryOnce(serverUrl, `DROP DATABASE IF EXISTS ${name}`);
    for (const role of roles) await queryOnce(serverUrl, `DROP ROLE ${role}`);
  });

  return database;
}
