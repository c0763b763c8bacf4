import { describe, expect, it, onTestFinished } from 'vitest';
import { connectTo, realServers, uniqueName, useDatabase } from '../support/databases';
import { codesOf, file, pathFor, run, succeed, textOf } from '../support/run';
import { standsIn, useTeradata } from '../support/teradata';

const td = useTeradata();
const STAGE = '"plumline_stage"';
const OLD = [
  ['1', 'old'],
  ['2', 'old'],
];
const oldTable = (more = '') =>
  td.table(
    `id INTEGER NOT NULL, name VARCHAR(5) CHARACTER SET UNICODE${more}`,
    ["1, 'old'", "2, 'old'"],
    'UNIQUE PRIMARY INDEX (id)',
  );

describe.each(realServers())('a table of %s', (server) => {
  const db = useDatabase(server);

  it('goes to Teradata and back with every value and its twin rows', async () => {
    const row = `(-9223372036854775808, true, 1234567890123456789012345678.0123456789, 0.1::float8 + 0.2::float8, E'Ёж 🦔\\t\\r\\n\\\\.', '',
                  '0001-01-01', '23:59:59.999999', '2024-01-02 10:00:00.250875', '2024-01-02 01:00:00.5+03', '\\x00ff', '{1,2}')`;
    const source = await db.table(
      `id bigint NOT NULL, "Is ""it""?" boolean, amount numeric(38,10), ratio float8, note text, code varchar(3),
       born date, clock time, seen timestamp, zoned timestamptz, raw bytea, list int[]`,
      `VALUES ${row}, ${row}, (1${', NULL'.repeat(11)})`.replace("'{1,2}'", "'{1,2}'::int[]"),
    );
    const [there, back] = [td.name(), uniqueName('t')];
    const result = await succeed({ source: db.end(source), target: td.end(there) });
    await succeed({ source: td.end(there), target: db.end(back) });

    const expected = (await db.rows(source)).map((values) => values.with(1, values[1] && '1'));
    expect(await db.rows(back)).toEqual(expected);
    expect(result.warnings.map(({ message }) => message.en)).toEqual([expect.stringContaining('list')]);
    expect(result.plan.target.write.sql).toEqual([
      `CREATE MULTISET VOLATILE TABLE ${STAGE} ("id" BIGINT NOT NULL, "Is ""it""?" BYTEINT, "amount" DECIMAL(38,10), "ratio" FLOAT, ` +
        '"note" VARCHAR(4000) CHARACTER SET UNICODE, "code" VARCHAR(3) CHARACTER SET UNICODE, "born" DATE, "clock" TIME(6), ' +
        '"seen" TIMESTAMP(6), "zoned" TIMESTAMP(6) WITH TIME ZONE, "raw" BLOB, "list" VARCHAR(4000) CHARACTER SET UNICODE) ' +
        'NO PRIMARY INDEX ON COMMIT PRESERVE ROWS',
      `{fn teradata_parameter(11, BLOB)}INSERT INTO ${STAGE} ("id", "Is ""it""?", "amount", "ratio", "note", "code", "born", "clock", ` +
        `"seen", "zoned", "raw", "list") VALUES (?, ?, ?, ?, ?, ?, CAST(? AS DATE FORMAT 'YYYY-MM-DD'), CAST(? AS TIME(6)), ` +
        'CAST(? AS TIMESTAMP(6)), CAST(? AS TIMESTAMP(6) WITH TIME ZONE), ?, ?)',
      `CREATE MULTISET TABLE "${td.schema}"."${there}" AS ${STAGE} WITH DATA NO PRIMARY INDEX`,
    ]);
  });
});

describe('write modes', () => {
  const INSERT = `INSERT INTO @ ("id", "name") SELECT "id", "name" FROM ${STAGE}`;
  const NEW = [['3', 'new']];

  it.each([
    ['append', [...OLD, ...NEW], [INSERT]],
    ['truncate', NEW, ['DELETE FROM @ ALL', INSERT]],
    [
      'replace',
      NEW,
      [
        `CREATE MULTISET TABLE @new AS ${STAGE} WITH DATA NO PRIMARY INDEX`,
        'RENAME TABLE @ TO @old',
        'RENAME TABLE @new TO @',
        'DROP TABLE @old',
      ],
    ],
    [
      'upsert',
      [OLD[0], ['2', 'new'], ...NEW],
      [
        `SELECT "id", COUNT(*) FROM ${STAGE} GROUP BY "id" HAVING COUNT(*) > 1`,
        `UPDATE t FROM @ AS t, ${STAGE} AS s SET "name" = s."name" WHERE t."id" = s."id"`,
        `${INSERT} AS s WHERE NOT EXISTS (SELECT 1 FROM @ AS t WHERE t."id" = s."id")`,
      ],
    ],
  ])('%s runs the SQL that its plan shows', async (ifExists, rows, statements) => {
    const table = await oldTable();
    const source = file(`id,name\n3,new\n${ifExists === 'upsert' ? '2,new\n' : ''}`);
    const result = await succeed({ source, target: td.end(table, { ifExists }) });
    expect([await td.rows(table), await td.tablesLike(table)]).toEqual([rows, [table]]);
    expect(codesOf(result)).toEqual(ifExists === 'replace' ? ['teradata-replace-in-steps'] : []);

    const { sql } = result.plan.target.write;
    const named = (_, role) => `"${td.schema}"."${table}${role ? `_plumline_${role}` : ''}"`;
    expect(sql.slice(2)).toEqual(statements.map((statement) => statement.replace(/@(new|old)?/g, named)));
    if (standsIn)
      expect(
        td
          .calls()
          .map((call) => call.sql)
          .filter((text) => sql.includes(text)),
      ).toEqual(sql);
  });

  it.each(['append', 'truncate', 'upsert'])(
    '%s leaves the old rows, and undoes the SQL before, when publishing fails',
    async (ifExists) => {
      const table = await oldTable(' CHECK (id < 9)');
      const before = `INSERT INTO ${table} VALUES (5, 'first')`;
      const result = await run({
        source: file('id,name\n3,new\n9,new\n'),
        target: td.end(table, { ifExists, before }),
      });
      expect([result.error.code, result.target, await td.rows(table)]).toEqual([
        'teradata-error',
        'untouched',
        OLD,
      ]);
    },
  );

  it.each(['a new', 'a replaced'])(
    '%s table does not appear when the run is cancelled before its commit',
    async (kind) => {
      const table = kind === 'a new' ? td.name() : await oldTable();
      const aborter = new AbortController();
      const result = await run(
        { source: file('id,name\n3,new\n'), target: td.end(table, { ifExists: 'replace' }) },
        { signal: aborter.signal, onEvent: ({ stage }) => stage === 'committing' && aborter.abort() },
      );
      expect([result.status, await td.tablesLike(table)]).toEqual([
        'cancelled',
        kind === 'a new' ? [] : [table],
      ]);
      if (kind !== 'a new') expect(await td.rows(table)).toEqual(OLD);
    },
  );

  it.runIf(standsIn)('replace, once it has begun to swap, finishes in spite of a cancel', async () => {
    const table = await oldTable();
    const reader = await connectTo(td.behind.url);
    onTestFinished(() => reader.end());
    await reader.query(`BEGIN; TABLE sales.${table}`);
    const aborter = new AbortController();
    const result = run(
      { source: file('id,name\n3,new\n'), target: td.end(table, { ifExists: 'replace' }) },
      { signal: aborter.signal },
    );
    await expect.poll(() => td.calls().at(-1)?.sql, { timeout: 30_000 }).toMatch(/^RENAME/);
    aborter.abort();
    await reader.query('ROLLBACK');
    expect([(await result).target, await td.rows(table), await td.tablesLike(table)]).toEqual([
      'written',
      NEW,
      [table],
    ]);
  });

  it('a load stops at what an interrupted replace has left, and says how to get the rows back', async () => {
    const table = td.name();
    await td.query(`RENAME TABLE ${td.schema}.${await oldTable()} TO ${td.schema}.${table}_plumline_old`);
    const { error } = await run({ source: file('id\n3\n'), target: td.end(table) });
    expect(error.code).toBe('teradata-leftover');
    await td.query(error.fix.replace(/;$/, ''));
    expect(await td.rows(table)).toEqual(OLD);
  });

  it('an upsert reports repeated keys, and SQL cannot follow a CREATE TABLE', async () => {
    const repeated = await run({
      source: file('id,name\n3,a\n3,b\n'),
      target: td.end(await oldTable(), { ifExists: 'upsert' }),
    });
    expect(repeated.error.message.en).toContain('(3) × 2');
    const late = await run({ source: file('id\n3\n'), target: td.end(td.name(), { after: 'SELECT 1' }) });
    expect(late.error.code).toBe('teradata-sql-after-ddl');
  });
});

describe('rows', () => {
  const pg = useDatabase();

  it('go in batches, and batch by batch under a strategy', async () => {
    const source = await pg.table('id int', 'SELECT generate_series(1, 10500)');
    const table = td.name();
    const strategy = { kind: 'incremental-batch', hwm: 'id', step: '10199' };
    const result = await succeed({
      source: pg.end(source),
      target: td.end(table, { ifExists: 'upsert', key: ['id'] }),
      strategy,
    });
    expect([result.batches, result.mark.value, await td.rows(table)]).toEqual([
      [10_200, 300],
      '10500',
      await pg.rows(source),
    ]);
    if (standsIn) expect(Math.max(...td.calls().map(({ batch = 0 }) => batch))).toBeGreaterThan(100);
  });

  it('that would be changed are named, and fail the load', async () => {
    const source = await pg.table('id int, price numeric', 'VALUES (1, 1.50), (2, 1.005)');
    const table = await td.table('id INTEGER, price DECIMAL(5,2)');
    const { error } = await run({ source: pg.end(source), target: td.end(table) });
    expect(error.message.en).toBe(
      'Row 2, column price, value "1.005": DECIMAL(5,2) cannot hold this value unchanged',
    );
    expect(await td.rows(table)).toEqual([]);
  });

  it('that Plumline or the server refuses are set aside with their lines', async () => {
    const table = await td.table('id BYTEINT, name VARCHAR(5) CHARACTER SET LATIN');
    const rejects = { max: 2, file: pathFor() };
    const result = await succeed({
      source: file('id,name\n1,a\n300,b\n3,c\n4,ёж\n5,e\n'),
      target: td.end(table),
      rejects,
    });
    expect([result.rowsRead, result.rowsRejected, await td.rows(table)]).toEqual([
      5,
      2,
      [
        ['1', 'a'],
        ['3', 'c'],
        ['5', 'e'],
      ],
    ]);
    expect(textOf({ path: rejects.file })).toMatch(/\n3,.*BYTEINT.*,300,b\n5,.*6706.*,4,ёж\n$/);
  });
});
