import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { withSession } from '../../core/databases/sessions';
import { hasGreenplum, uniqueName, useDatabase } from '../support/databases';
import { codesOf, connectionOf, file, run, succeed, textOf } from '../support/run';
import { available } from '../support/skip';

const ROWS = 'id,note\n1,a\n2,b\n3,\n';
const GPFDIST = `${process.env.GPHOME ?? '/usr/local/greenplum-db'}/bin/gpfdist`;

describe.runIf(hasGreenplum("Greenplum's kinds of table"))('Greenplum', () => {
  const db = useDatabase('greenplum');
  const onCatalog = (work) =>
    withSession(connectionOf(db.url), new AbortController().signal, ({ catalog }) => work(catalog));
  const details = (name) => onCatalog((catalog) => catalog.details({ schema: 'public', name }));
  const PARTITIONED = 'DISTRIBUTED BY (id) PARTITION BY RANGE (id) (START (0) END (300) EVERY (100))';

  test.each([
    [undefined, 3],
    [false, undefined],
  ])('a new table with analyze: %s is estimated at %s rows', async (analyze, estimatedRows) => {
    const table = uniqueName('t');
    await succeed({ source: file(ROWS), target: db.end(table, { analyze }) });
    expect((await details(table)).estimatedRows).toBe(estimatedRows);
  });

  test.each([
    [{}, { distribution: 'random', storage: 'heap' }],
    [{ distribution: ['NOTE', 'id'] }, { distribution: ['note', 'id'] }],
    [{ distribution: 'replicated', storage: 'heap' }, { distribution: 'replicated' }],
    [
      { storage: 'row', compression: 'zlib', compressionLevel: 3 },
      { storage: 'row', compression: 'zlib' },
    ],
    [{ compression: 'rle_type' }, { storage: 'column', compression: 'rle_type' }],
    [{ ifExists: 'upsert', key: ['id'], distribution: ['id'] }, { primaryKey: ['id'] }],
    [
      { ifExists: 'upsert', key: ['id'], distribution: ['id'], storage: 'column' },
      { primaryKey: [], storage: 'column' },
    ],
  ])('a new table with %j is made so, and takes an upsert', async (options, expected) => {
    const table = uniqueName('t');
    expect(
      (await succeed({ source: file(ROWS), target: db.end(table, options), route: 'gpfdist' })).rowsWritten,
    ).toBe(3);
    expect(await details(table)).toMatchObject(expected);
    await succeed({
      source: file('id,note\n3,c\n4,d\n'),
      target: db.end(table, { ifExists: 'upsert', key: ['id'] }),
      route: 'gpfdist',
    });
    expect((await db.rows(table)).join(' ')).toBe('1,a 2,b 3,c 4,d');
  });

  test('a role that can create nothing reads every kind of source by gpfdist, over one connection', async () => {
    const rows = `SELECT n, 'x' FROM generate_series(1, 250) n`;
    const parted = await db.table('id integer, note text', rows, PARTITIONED);
    const replicated = await db.table('id integer, note text', rows, 'DISTRIBUTED REPLICATED');
    const role = await db.role(`CONNECTION LIMIT 1 CREATEEXTTABLE(type='writable', protocol='gpfdist')`);
    const query = `SELECT p.id, r.note FROM ${parted} p JOIN ${replicated} r USING (id)`;
    await db.query(
      `CREATE VIEW joined AS ${query}; REVOKE CREATE ON SCHEMA public FROM PUBLIC;
       GRANT SELECT ON ${parted}, ${replicated}, joined TO ${role.name}`,
    );
    const expected = ['id,note', '', ...Array.from({ length: 250 }, (_, n) => `${n + 1},x`)].sort();
    for (const source of [{ table: parted }, { table: replicated }, { table: 'joined' }, { query }]) {
      const target = file();
      const result = await succeed({
        source: db.end(undefined, { ...source, connection: role.url }),
        target,
        route: 'gpfdist',
      });
      expect(result.connections).toBe(1);
      expect(textOf(target).split('\n').sort()).toEqual(expected);
    }
  });

  test.each(['gpfdist', 'copy', 'on-segment'])(
    'a row that fits no partition is named, by %s',
    async (route) => {
      const table = await db.table('id integer, note text', undefined, PARTITIONED);
      const { error } = await run({ source: file(`${ROWS}999,far\n`), target: db.end(table), route });
      expect(error.place.line).toBe(5);
      await succeed({ source: file(`${ROWS}299,near\n`), target: db.end(table), route });
      expect(await db.rows(table)).toHaveLength(4);
    },
  );

  test('the catalog shows a partitioned table once, with the size of its parts', async () => {
    const table = await db.table(
      'id integer, note text',
      `SELECT n, 'x' FROM generate_series(0, 299) n`,
      PARTITIONED,
    );
    const listed = await onCatalog((catalog) => catalog.tables('public'));
    expect(listed.filter(({ name }) => name.startsWith(table))).toMatchObject([
      { name: table, kind: 'partitioned' },
    ]);
    const { partitions, bytes } = await details(table);
    expect(partitions).toBe(3);
    expect(bytes).toBeGreaterThanOrEqual(9 * 32768);
  });

  test('an existing table keeps its own distribution, and says so', async () => {
    const table = await db.table('id integer, note text', undefined, 'DISTRIBUTED BY (id)');
    expect(
      codesOf(await succeed({ source: file(ROWS), target: db.end(table, { distribution: 'replicated' }) })),
    ).toEqual(['layout-ignored']);
    expect((await details(table)).distribution).toEqual(['id']);
  });

  test.runIf(available("a load from Greenplum's own gpfdist", existsSync(GPFDIST), 'Set GPHOME'))(
    'the cluster loads from a location by itself, all or nothing',
    async () => {
      const [good, bad] = [file(ROWS), file(`${ROWS}oops,c\n`)];
      const server = spawn(GPFDIST, [
        '-d',
        dirname(good.path),
        '-b',
        '127.0.0.1',
        '-p',
        '18600',
        '-P',
        '18700',
      ]);
      onTestFinished(() => void server.kill());
      let said = '';
      while (!/Serving HTTP on port \d+/.test(said)) said += await once(server.stdout, 'data');
      const from = ({ path }) => ({
        kind: 'location',
        urls: [`gpfdist://127.0.0.1:${/Serving HTTP on port (\d+)/.exec(said)[1]}/${basename(path)}`],
        header: true,
      });

      const table = await db.table('id integer, note text', `VALUES (9, 'old')`);
      const target = db.end(table, { ifExists: 'truncate' });
      expect((await run({ source: from(bad), target })).error.message.en).toMatch(/oops.*line 5/s);
      expect(await db.rows(table)).toEqual([['9', 'old']]);
      expect(await succeed({ source: from(good), target })).toMatchObject({
        rowsRead: 3,
        rowsWritten: 3,
        bytes: 0,
      });
      expect(await db.rows(table)).toEqual([
        ['1', 'a'],
        ['2', 'b'],
        ['3', null],
      ]);
    },
  );
});
