// Only version 6 can be run, so for the others these hold the SQL to what their source defines.
import { describe, expect, test } from 'vitest';
import { GreenplumCatalog } from '../../core/databases/greenplum/catalog';
import { loadSteps } from '../../core/databases/greenplum/load';
import { onSegmentSql } from '../../core/databases/greenplum/on-segment';
import { releaseOf } from '../../core/databases/greenplum/release';
import { greenplumTraits } from '../../core/databases/greenplum/traits';
import { pinnedSettings } from '../../core/databases/postgres/server-facts';
import { beginReading } from '../../core/databases/postgres/snapshot';
import { createSql } from '../../core/databases/postgres/write-sql';

test.each([
  ['PostgreSQL 8.3.23 (Greenplum Database 5.28.1 build commit:0)', 80323, ['Greenplum 5.28.1', 5, false]],
  ['PostgreSQL 9.4.24 (Greenplum Database 6.20.5 build dev)', 90424, ['Greenplum 6.20.5', 6, false]],
  ['PostgreSQL 9.4.26 (Greenplum Database 6.21.0 build dev)', 90426, ['Greenplum 6.21.0', 6, true]],
  ['PostgreSQL 9.4.26 (Greengage Database 6.28.2 build dev)', 90426, ['Greengage 6.28.2', 6, true]],
  [
    'PostgreSQL 12.12 (Greenplum Database 7.2.1-WHPG build dev) WarehousePG',
    120012,
    ['WarehousePG 7.2.1', 7, true],
  ],
  [
    'PostgreSQL 19.0 on x86_64, by gcc (GCC) 11.5.0 (Greenplum Database) 19.1.0 WarehousePG',
    190000,
    ['WarehousePG 19.1.0', 7, true],
  ],
  ['PostgreSQL 14.4 (Apache Cloudberry 2.0.0-incubating build 1)', 140004, ['Cloudberry 2.0.0', 7, true]],
  ['PostgreSQL 14.4 (Cloudberry Database 1.6.0 build 1)', 140004, ['Cloudberry 1.6.0', 7, false]],
  ['PostgreSQL 18.1 on x86_64-pc-linux-gnu', 180001, []],
])('%s is recognised', (banner, version, expected) => {
  expect(Object.values(releaseOf({ banner, version }) ?? {})).toEqual(expected);
});

function clusterOf(generation) {
  const version = { 5: 80323, 6: 90426, 7: 120012 }[generation];
  const facts = { version, banner: '', settings: new Map([['bytea_output', 'escape']]) };
  return { generation, facts, segments: [] };
}

const table = { schema: 's', name: 't' };
const columns = [{ name: 'id', type: { kind: 'integer' }, nullable: true }];

/** A server with one table, distributed by its one column. */
function serverWith(storage) {
  const statements = [];
  const answers = [
    [
      /FROM gp_distribution_policy.*/,
      (sql) => ['9', 'p', null, sql.includes('attrnums') ? '{1}' : '1', null],
    ],
    [/opcname/, () => ['id', 'int4', '-1', null]],
    [/reloptions/, () => [storage, '{compresstype=ZLIB}']],
    [/relhassubclass/, () => ['t', 'table', '0', '9', 'f', null]],
  ];
  async function look(sql) {
    statements.push(sql);
    return answers.filter(([asked]) => asked.test(sql)).map(([, row]) => row(sql));
  }
  const run = async (...sql) => ({ rows: await look(sql.join(';')) });
  return { statements, look, run, begin: run };
}

describe.each([
  [5, ['relstorage', 'pg_partition_rule', 'attrnums', 'SERIALIZABLE', "digits = '2'"]],
  [
    6,
    ['relstorage', 'pg_partition_rule', 'distclass', 'REPEATABLE READ', "digits = '3'", 'SEGMENT ENCODING'],
  ],
  [
    7,
    [
      'relam',
      'relispartition',
      'attidentity',
      'attgenerated',
      'distclass',
      'REPEATABLE READ',
      "digits = '3'",
      'SEGMENT ENCODING',
      'OVERRIDING',
    ],
  ],
])('Greenplum %i', (generation, own) => {
  const cluster = clusterOf(generation);
  const NOT_IN_ALL =
    /relstorage|relam|pg_partition_rule|relispartition|attidentity|attgenerated|attrnums|distclass|SERIALIZABLE|REPEATABLE READ|digits = '\d'|SEGMENT ENCODING|OVERRIDING|lock_timeout|client_connection_check/g;

  test('is sent only the columns, clauses and settings that it has', async () => {
    const server = serverWith('h');
    const catalog = new GreenplumCatalog(server, cluster);
    await catalog.tables('s');
    expect(await catalog.details(table)).toMatchObject({ distribution: ['id'], compression: 'zlib' });
    await beginReading(server, cluster.facts.version, {}, '');
    const target = { cluster, table: 't', columns };
    const sent = [
      ...server.statements,
      ...pinnedSettings(cluster.facts),
      ...Object.values(loadSteps(target, { urls: ['gpfdist://host/path'] })),
      onSegmentSql(target, 'http://host/path'),
    ];
    expect(new Set(sent.join('\n').match(NOT_IN_ALL))).toEqual(new Set(own));
  });

  test('makes a table with a primary key a heap, whatever the default storage is', () => {
    const create = (mode, distribution) =>
      createSql({ table, columns, mode, options: { key: ['id'], distribution } }, greenplumTraits(cluster));
    expect(create('upsert', ['id'])).toMatch(/PRIMARY KEY[^]*appendonly=false/);
    expect(create('upsert', 'random') + create('append', ['id'])).not.toMatch(/PRIMARY KEY|appendonly/);
  });
});

test.each([
  [6, 'h', 'heap'],
  [6, 'c', 'column'],
  [7, 'heap', 'heap'],
  [7, 'ao_row', 'row'],
  [7, 'pax', undefined],
])('on version %i, storage %s is shown as %s', async (generation, stored, shown) => {
  const catalog = new GreenplumCatalog(serverWith(stored), clusterOf(generation));
  expect((await catalog.details(table)).storage).toBe(shown);
});
