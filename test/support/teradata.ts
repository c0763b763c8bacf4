import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, beforeEach, vi } from 'vitest';
import { Client } from '../../core/databases/teradata/client';
import { rowReader } from '../../core/databases/teradata/read-values';
import { uniqueName, useDatabase, withParts } from './databases';
import { connectionOf, pathFor } from './run';
import { available } from './skip';

const realUrl = process.env.PLUMLINE_TEST_TERADATA;
const inStandIn = (name) => fileURLToPath(new URL(`teradata/${name}`, import.meta.url));

export const standsIn = !available(
  'the tests on a real Teradata; a stand-in driver in front of PostgreSQL takes its place',
  Boolean(realUrl),
  'Install teradatasql and set PLUMLINE_TEST_TERADATA to teradata://USER:PASSWORD@HOST/DATABASE',
);

/** Teradata for the enclosing suite. Statements are in its own SQL. `behind` is the stand-in's PostgreSQL. */
export function useTeradata() {
  const behind = standsIn ? useDatabase() : undefined;
  const log = pathFor('.jsonl');
  const made = [];
  let client;

  const teradata = {
    behind,
    url: realUrl,
    schema: '',
    query: (sql) => client.commitAlone(sql),
    end: (table, more = {}) => ({ kind: 'database', connection: teradata.url, table, ...more }),

    /** A fresh name, under which whatever is made is dropped at the end. */
    name(kind = 'TABLE') {
      const name = uniqueName('plumline');
      made.unshift(`DROP ${kind} ${name}`);
      return name;
    },

    /** `rows` are lists of literals, such as `1, 'a'`. */
    async table(columns, rows = [], index = 'NO PRIMARY INDEX') {
      const name = teradata.name();
      await teradata.query(`CREATE MULTISET TABLE ${name} (${columns}) ${index}`);
      if (rows.length > 0)
        await teradata.query(rows.map((row) => `INSERT INTO ${name} VALUES (${row})`).join('; '));
      return name;
    },

    async rows(table) {
      const sql = `SELECT * FROM ${table} ORDER BY 1`;
      return (await client.look(sql)).map(rowReader(await client.describe(sql)));
    },

    /** The tables whose names begin so. */
    async tablesLike(name) {
      const rows = await client.look('SELECT TableName FROM DBC.TablesV WHERE TableName LIKE ? ORDER BY 1', [
        `${name}%`,
      ]);
      return rows.flat();
    },

    /** What the stand-in driver has been given in this test: `{pid, logon}` and `{pid, sql, batch}`. */
    calls: () =>
      readFileSync(log, 'utf8')
        .split('\n')
        .filter(Boolean)
        .map((line) => JSON.parse(line)),
  };

  beforeAll(async () => {
    if (behind) {
      await behind.query(`CREATE SCHEMA sales; ${readFileSync(inStandIn('dictionary.sql'), 'utf8')}`);
      const url = withParts(behind.url, { pathname: '/sales', search: `account=${behind.name}` });
      teradata.url = url.replace(/^\w+/, 'teradata');
      vi.stubEnv('PLUMLINE_TERADATA_DRIVER', inStandIn('index.js'));
      vi.stubEnv('TERADATA_STAND_IN_LOG', log);
    }
    client = await Client.open(connectionOf(teradata.url), new AbortController().signal);
    teradata.schema = String((await client.look('SELECT DATABASE'))[0][0]).trim();
  });
  beforeEach(() => writeFileSync(log, ''));

  afterAll(async () => {
    for (const drop of behind ? [] : made) await teradata.query(drop).catch(() => undefined);
    await client?.close();
    vi.unstubAllEnvs();
  });

  return teradata;
}
