import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { AWKWARD_COLUMNS, AWKWARD_ROWS } from '../support/awkward-values';
import { uniqueName } from '../support/databases';
import { codesOf, file, run, succeed, textOf } from '../support/run';

const OLD = [
  ['1', 'old'],
  ['2', 'old'],
];
const NEW = 'id,note\n2,new\n3,new\n';
const WRITTEN = {
  append: [...OLD, ['2', 'new'], ['3', 'new']],
  replace: [
    ['2', 'new'],
    ['3', 'new'],
  ],
  truncate: [
    ['2', 'new'],
    ['3', 'new'],
  ],
  upsert: [
    ['1', 'old'],
    ['2', 'new'],
    ['3', 'new'],
  ],
};
const MODES = Object.keys(WRITTEN);

/** What every engine does alike, by every route that it has. */
export function behavesLikeADatabase(db, { readRoutes, writeRoutes }) {
  const oldTable = () => db.table('id integer, note text', `VALUES (1, 'old'), (2, 'old')`);
  const mode = (ifExists) => ({ ifExists, ...(ifExists === 'upsert' && { key: ['id'] }) });
  const NOTHING = { sessions: 0, tables: 0 };

  describe.each(readRoutes)('reading by %s', (route) => {
    test.each(['.csv', '.copy'])(
      'awkward values come back unchanged from %s, whatever the role has set',
      async (extension) => {
        const source = await db.table(AWKWARD_COLUMNS, AWKWARD_ROWS);
        const target = await db.table(AWKWARD_COLUMNS);
        const role = await db.role('SUPERUSER');
        const settings = {
          DateStyle: 'German, DMY',
          TimeZone: 'Asia/Kathmandu',
          IntervalStyle: 'sql_standard',
          bytea_output: 'escape',
          extra_float_digits: '-3',
        };
        for (const [name, value] of Object.entries(settings))
          await db.query(`ALTER ROLE ${role.name} SET ${name} = '${value}'`);

        const between = file(undefined, extension);
        const read = await succeed({
          source: db.end(source, { connection: role.url }),
          target: between,
          route,
        });
        await succeed({ source: between, target: db.end(target, { connection: role.url }), route });
        expect(read).toMatchObject({ route, rowsRead: 15, rowsWritten: 15, connections: 1 });
        expect(await db.rows(target)).toEqual(await db.rows(source));
        expect(await db.leftovers()).toEqual(NOTHING);
      },
    );

    test('columns, expressions and a filter are pushed down', async () => {
      const table = await db.table(
        'id integer, "Net Sum" integer',
        'SELECT n, n * 10 FROM generate_series(1, 9) n',
      );
      const target = file();
      await succeed({
        source: db.end(table, { columns: ['Net Sum', 'id * 2 AS twice'], where: 'id = 4 -- only one' }),
        target,
        route,
      });
      expect(textOf(target)).toBe('Net Sum,twice\n40,8\n');
    });

    test('a query may repeat names, end in a semicolon and give what no table could hold', async () => {
      const target = file();
      const query = `SELECT 1 AS a, 2 AS a, 'x;y' AS b, NULL AS c, ROW(1, 2) AS d; -- done`;
      await succeed({ source: db.end(undefined, { query }), target, route });
      expect(textOf(target)).toBe('a,a_2,b,c,d\n1,2,x;y,,"(1,2)"\n');
    });

    test('an empty table gives a file with only its header', async () => {
      const target = file();
      await succeed({ source: db.end(await db.table('id integer')), target, route });
      expect(textOf(target)).toBe('id\n');
    });

    test('a query that fails midway leaves no file', async () => {
      const table = await db.table('id integer', 'SELECT generate_series(1, 200000)');
      const target = file();
      const result = await run({ source: db.end(table, { columns: ['1 / (id - 199999)'] }), target, route });
      expect(result.error.message.en).toContain('division by zero');
      expect(existsSync(target.path)).toBe(false);
      expect(await db.leftovers()).toEqual(NOTHING);
    });

    test('a query cannot write', async () => {
      const table = await db.table('id integer');
      await db.query(
        `CREATE FUNCTION ${table}_write() RETURNS int LANGUAGE sql AS 'INSERT INTO ${table} VALUES (1); SELECT 1'`,
      );
      const result = await run({
        source: db.end(undefined, { query: `SELECT ${table}_write()` }),
        target: file(),
        route,
      });
      expect(result.error.code).toBe('read-only');
      expect(await db.rows(table)).toEqual([]);
    });
  });

  describe.each(writeRoutes)('writing by %s', (route) => {
    test('awkward values arrive unchanged in a table that is created for them', async () => {
      const source = await db.table(AWKWARD_COLUMNS, AWKWARD_ROWS);
      const target = uniqueName('t');
      const result = await succeed({ source: db.end(source), target: db.end(target), route });
      expect(result).toMatchObject({ route, rowsRead: 15, rowsWritten: 15, target: 'written' });
      expect(await db.rows(target)).toEqual(await db.rows(source));
    });

    test.each(MODES)('%s gives its rows', async (ifExists) => {
      const table = await oldTable();
      await succeed({ source: file(NEW), target: db.end(table, mode(ifExists)), route });
      expect(await db.rows(table, 'id, note DESC')).toEqual(WRITTEN[ifExists]);
      expect(await db.leftovers()).toEqual(NOTHING);
    });

    test.each(MODES)('%s keeps the old rows when its last step fails', async (ifExists) => {
      const table = await oldTable();
      const result = await run({
        source: file(NEW),
        target: db.end(table, { ...mode(ifExists), after: 'SELECT 1 / 0' }),
        route,
      });
      expect(result).toMatchObject({ status: 'failed', rowsWritten: 0, target: 'untouched' });
      expect(await db.rows(table)).toEqual(OLD);
      expect(await db.leftovers()).toEqual(NOTHING);
    });

    test('names with quotes, semicolons, $() and Unicode stay names', async () => {
      const table = `"я ""$(id)""; DROP TABLE x --' ${uniqueName('t')}"`;
      await succeed({
        source: file(`"a""; b'",$(touch x) \\ я,xmin\n1,two,3\n`),
        target: db.end(table),
        route,
      });
      expect(await db.query(`SELECT "a""; b'", "$(touch x) \\ я", xmin_ FROM ${table}`)).toEqual([
        ['1', 'two', '3'],
      ]);
    });

    const lines = (bad) =>
      `id,note,host\n1,"two\nlines",10.0.0.1\n${Array.from({ length: 500 }, (_, n) => `${n + 2},x,${bad[n + 2] ?? '10.0.0.2'}\n`).join('')}`;

    test.each([
      ['a value that only the server can judge', 'oops'],
      ['a broken CHECK', '10.9.9.9'],
    ])('%s is named by line, column and value', async (_, value) => {
      const table = await db.table(`id integer, note text, host inet CHECK (host <> '10.9.9.9')`);
      const result = await run({ source: file(lines({ 300: value })), target: db.end(table), route });
      expect(result.error.place).toMatchObject({ line: 302, column: 'host', value });
      expect(result.error.message.en).toMatch(new RegExp(`line 302, column host, value "${value}"`));
      expect(await db.rows(table)).toEqual([]);
    });

    test('bad rows are set aside up to a total, and load once mended', async () => {
      const table = await db.table(`id integer PRIMARY KEY, note text, host inet CHECK (host <> '10.9.9.9')`);
      const source = file(
        `${lines({ 2: 'oops', 300: '10.9.9.9', 301: 'oops' })}7,twice,10.0.0.7\nx,not a number,10.0.0.8\n`,
      );
      const tooFew = await run({ source, target: db.end(table), route, rejects: { max: 4 } });
      expect(tooFew.error.code).toBe('too-many-rejects');
      expect(await db.rows(table)).toEqual([]);

      const result = await succeed({ source, target: db.end(table), route, rejects: { max: 5 } });
      expect(result).toMatchObject({ rowsRead: 503, rowsWritten: 498, rowsRejected: 5 });
      const rejected = textOf({ path: result.rejectsFile });
      expect(rejected.match(/^\d+(?=,)/gm).sort((a, b) => a - b)).toEqual(['4', '302', '303', '504', '505']);

      const mended = rejected
        .replace(/,(oops|10.9.9.9)$/gm, ',10.1.1.1')
        .replace(',7,twice', ',901,twice')
        .replace(',x,not a', ',902,not a');
      await succeed({ source: file(mended), target: db.end(table), route });
      expect(await db.value(`SELECT count(*) FROM ${table}`)).toBe('503');
    });
  });

  describe('write modes', () => {
    test.each([...MODES, 'ignore', 'error'])('%s creates a missing table', async (ifExists) => {
      const table = uniqueName('t');
      await succeed({ source: file(NEW), target: db.end(table, mode(ifExists)) });
      expect(await db.rows(table)).toEqual(WRITTEN.replace);
    });

    test('ignore and error leave an existing table alone', async () => {
      const table = await oldTable();
      expect((await run({ source: file(NEW), target: db.end(table, mode('ignore')) })).status).toBe(
        'skipped',
      );
      expect((await run({ source: file(NEW), target: db.end(table, mode('error')) })).error.code).toBe(
        'table-exists',
      );
      expect(await db.rows(table)).toEqual(OLD);
    });

    test('replace names dependent views and suggests truncate, which keeps them', async () => {
      const table = await oldTable();
      await db.query(`CREATE VIEW ${table}_view AS SELECT * FROM ${table}`);
      const { error } = await run({ source: file(NEW), target: db.end(table, mode('replace')) });
      expect(error.message.en).toContain(`${table}_view`);
      expect(error.hint.en).toContain('truncate');
      await succeed({ source: file(NEW), target: db.end(table, mode('truncate')) });
      expect(await db.rows(`${table}_view`)).toEqual(WRITTEN.truncate);
    });

    test('replace warns of the grants and indexes that will go', async () => {
      const table = await oldTable();
      const role = await db.role();
      await db.query(
        `CREATE INDEX ${table}_index ON ${table} (id); GRANT SELECT ON ${table} TO ${role.name}`,
      );
      const { warnings } = await succeed(
        { source: file(NEW), target: db.end(table, mode('replace')) },
        { dryRun: true },
      );
      expect(warnings[0].message.en).toMatch(new RegExp(`grants .*${role.name}.*indexes .*${table}_index`));
      expect(await db.rows(table)).toEqual(OLD);
    });

    test('a table can be truncated and refilled from a view of itself', async () => {
      const table = await oldTable();
      await db.query(`CREATE VIEW ${table}_view AS SELECT id + 10 AS id, note FROM ${table}`);
      await succeed({ source: db.end(`${table}_view`), target: db.end(table, mode('truncate')) });
      expect(await db.rows(table)).toEqual([
        ['11', 'old'],
        ['12', 'old'],
      ]);
    });

    test('an upsert takes the primary key, and reports repeated keys', async () => {
      const table = await db.table('id integer PRIMARY KEY, note text', `VALUES (1, 'old'), (2, 'old')`);
      const { error } = await run({
        source: file(`${NEW}3,again\n`),
        target: db.end(table, { ifExists: 'upsert' }),
      });
      expect(error).toMatchObject({
        code: 'repeated-keys',
        message: { en: expect.stringContaining('(3) × 2') },
      });
      await succeed({ source: file(NEW), target: db.end(table, { ifExists: 'upsert' }) });
      expect(await db.rows(table)).toEqual(WRITTEN.upsert);
    });

    test('an upsert refuses a NULL key by its line, and can have nothing but keys', async () => {
      const table = await oldTable();
      const { error } = await run({
        source: file('id,note\n5,a\n,b\n'),
        target: db.end(table, mode('upsert')),
      });
      expect(error.place).toMatchObject({ line: 3, column: 'id' });
      await succeed({ source: file('id\n2\n3\n'), target: db.end(table, mode('upsert')) });
      expect(await db.rows(table)).toEqual([...OLD, ['3', null]]);
    });

    test('SQL before and after runs in the same transaction, and cannot commit it', async () => {
      const table = await oldTable();
      const before = `DELETE FROM ${table} WHERE id = 1; DELETE FROM ${table} WHERE id = 2`;
      const sly = await run({ source: file(NEW), target: db.end(table, { before: `${before}; COMMIT` }) });
      expect(sly.error.place.field).toBe('target.before');
      expect(await db.rows(table)).toEqual(OLD);
      await succeed({
        source: file(NEW),
        target: db.end(table, { before, after: `UPDATE ${table} SET note = 'it''s ' || note` }),
      });
      expect(await db.rows(table)).toEqual([
        ['2', "it's new"],
        ['3', "it's new"],
      ]);
    });

    test('a new table is analysed', async () => {
      const table = uniqueName('t');
      await succeed({ source: file(NEW), target: db.end(table) });
      expect(await db.value(`SELECT count(*) FROM pg_stats WHERE tablename = '${table}'`)).toBe('2');
    });
  });

  describe('columns', () => {
    test('they can be mapped and skipped, and those left out take their defaults', async () => {
      const table = await db.table(`id integer, city text, source text DEFAULT 'file'`);
      const source = file('Town,junk,ID\nOmsk,?,1\n');
      expect((await run({ source, target: db.end(table) })).error.message.en).toContain('"Town", "junk"');
      await succeed({
        source,
        target: db.end(table),
        mapping: [
          { source: 'Town', target: 'city' },
          { source: 'junk', target: null },
        ],
      });
      expect(await db.rows(table)).toEqual([['1', 'Omsk', 'file']]);
    });

    test('a file with no header goes by position, and one whose names look like data does not', async () => {
      const table = await db.table('"2023" integer, "2024" integer');
      await succeed({ source: file('1,2\n3,4\n'), target: db.end(table) });
      await succeed({ source: file('2024,2023\n6,5\n'), target: db.end(table) });
      expect(await db.rows(table)).toEqual([
        ['1', '2'],
        ['3', '4'],
        ['5', '6'],
      ]);
    });

    test('a second load finds the columns that the first one renamed', async () => {
      const source = file(`xmin,${'я'.repeat(40)}1,${'я'.repeat(40)}2,a,a\n1,2,3,4,5\n`);
      const table = uniqueName('t');
      await succeed({ source, target: db.end(table) });
      await succeed({ source, target: db.end(table) });
      expect(await db.rows(table)).toEqual(Array(2).fill(['1', '2', '3', '4', '5']));
    });

    test('a type that the user gives is a type and nothing else', async () => {
      const table = uniqueName('t');
      const typed = (type) => ({
        source: file(NEW),
        target: db.end(table),
        mapping: [{ source: 'id', type }],
      });
      expect((await run(typed('integer); DROP TABLE x; --'))).error.code).toBe('unknown-type');
      await succeed(typed('numeric(6, 2)'));
      expect(await db.rows(table)).toEqual([
        ['2.00', 'new'],
        ['3.00', 'new'],
      ]);
    });

    test('a copied table keeps types, precision and NOT NULL, and a narrower target is warned of', async () => {
      const source = await db.table(
        'a numeric(12,4) NOT NULL, b varchar(7), c timestamp(3), d char(2), e bit(3), f integer[]',
      );
      const target = uniqueName('t');
      await succeed({ source: db.end(source), target: db.end(target) });
      const shape = (table) =>
        db.query(
          `SELECT attname, format_type(atttypid, atttypmod), attnotnull FROM pg_attribute WHERE attrelid = '${table}'::regclass AND attnum > 0 ORDER BY attnum`,
        );
      expect(await shape(target)).toEqual(await shape(source));

      const narrow = await db.table('a numeric(12,2)');
      expect(
        codesOf(await succeed({ source: db.end(source, { columns: ['a'] }), target: db.end(narrow) })),
      ).toEqual(['type-narrows']);
    });
  });

  test('a query with ORDER BY keeps its order', async () => {
    const table = await db.table(
      'id integer, note text',
      `SELECT n, repeat('x', 60) FROM generate_series(1, 30000) n`,
    );
    const target = file();
    const result = await succeed({
      source: db.end(undefined, { query: `SELECT id FROM ${table} ORDER BY id DESC`, where: 'id > 0' }),
      target,
    });
    expect(result.route).toBe('copy');
    expect(textOf(target)).toBe(`id\n${Array.from({ length: 30000 }, (_, n) => `${30000 - n}\n`).join('')}`);
  });

  test('a plan changes nothing', async () => {
    const table = uniqueName('t');
    const { status, plan } = await succeed(
      { source: file(NEW), target: db.end(table), route: writeRoutes[0] },
      { dryRun: true },
    );
    expect(status).toBe('planned');
    expect(plan.target.write.createSql).toContain(`CREATE TABLE "public"."${table}"`);
    expect(JSON.stringify(plan)).not.toMatch(/plumline-[0-9a-f]{32}/);
    expect(await db.exists(table)).toBe(false);
    expect(await db.leftovers()).toEqual(NOTHING);
  });
}
