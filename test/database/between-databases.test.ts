import { readdirSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { AWKWARD_COLUMNS, AWKWARD_ROWS } from '../support/awkward-values';
import { hasGreenplum, uniqueName, useDatabase } from '../support/databases';
import { codesOf, pathFor, run, succeed } from '../support/run';

describe.runIf(hasGreenplum('copying between PostgreSQL and a real Greenplum'))(
  'PostgreSQL and Greenplum',
  () => {
    const [postgres, greenplum] = [useDatabase('postgres'), useDatabase('greenplum')];

    test('awkward values go there and back unchanged, each side by its own route', async () => {
      const table = await postgres.table(AWKWARD_COLUMNS, AWKWARD_ROWS);
      const [there, twice, back] = [1, 2, 3].map(() => uniqueName('t'));
      await succeed({ source: postgres.end(table), target: greenplum.end(there), route: 'gpfdist' });
      await succeed({
        source: greenplum.end(there, { route: 'gpfdist' }),
        target: greenplum.end(twice),
        route: 'gpfdist',
      });
      const { plan } = await succeed({
        source: greenplum.end(twice, { route: 'gpfdist' }),
        target: postgres.end(back),
      });
      expect([plan.source.read.route, plan.target.write.route]).toEqual(['gpfdist', 'copy']);
      expect(await postgres.rows(back)).toEqual(await postgres.rows(table));
    });

    test('a type that the target lacks becomes text, with a warning', async () => {
      await postgres.query(`CREATE TYPE mood AS ENUM ('calm'); CREATE DOMAIN price AS numeric(8, 2)`);
      const table = await postgres.table(
        'a mood, b int4multirange, c price, d numeric(3, -2)',
        `VALUES ('calm', '{[1,3)}', 1.5, 12300)`,
      );
      const result = await succeed({ source: postgres.end(table), target: greenplum.end() });
      expect(codesOf(result)).toEqual(['type-as-text', 'type-as-text']);
      expect(await greenplum.query(`SELECT *, pg_typeof(a), pg_typeof(c) FROM ${table}`)).toEqual([
        ['calm', '{[1,3)}', '1.50', '12300', 'text', 'numeric'],
      ]);
    });
  },
);

describe('a job', () => {
  const [from, to] = [useDatabase('postgres'), useDatabase('postgres')];

  test('one table that fails neither stops nor hides the rest', async () => {
    await from.query(
      `CREATE SCHEMA sales; CREATE TABLE sales.a AS SELECT 1 AS id; CREATE TABLE sales.b AS SELECT 2 AS id;
       CREATE TABLE sales."C d" AS SELECT 3 AS id; CREATE VIEW sales.v AS SELECT 4`,
    );
    await to.query('CREATE SCHEMA copy; CREATE TABLE copy.b (id integer CHECK (id < 0))');
    const result = await run({
      source: from.end(undefined, { schema: 'sales' }),
      target: to.end(undefined, { schema: 'copy' }),
    });
    expect(result).toMatchObject({ status: 'failed', target: 'partly', rowsWritten: 2 });
    expect(result.error.message.en).toMatch(/1 of 3 tables failed.\nsales.b: Row 1, column id/);
    expect(await to.query('TABLE copy.a UNION ALL TABLE copy."C d"')).toEqual([['1'], ['3']]);
  });

  test('each table gets its own file, inside the folder whatever its name', async () => {
    await from.query(`CREATE TABLE plain (id integer); CREATE TABLE "../up" (id integer)`);
    const folder = pathFor('');
    await mkdir(folder);
    await succeed({
      source: from.end(undefined, { tables: ['plain', '"../up"'] }),
      target: { kind: 'file', path: join(folder, '{table}.csv') },
    });
    expect(readdirSync(folder).sort()).toEqual(['_._up.csv', 'plain.csv']);
  });

  test('two tables of one name are refused before either is written', async () => {
    const { error } = await run({
      source: from.end(undefined, { tables: ['one.same', 'two.same'] }),
      target: to.end(),
    });
    expect(error.message.en).toContain('one.same, two.same');
  });
});
