import { describe, expect, test } from 'vitest';
import { uniqueName, useDatabase } from '../support/databases';
import { connectionOf, file, run, succeed, textOf } from '../support/run';

const db = useDatabase('postgres');
const ROWS = 'id,note\n1,a\n2,b\n';

describe('targets that take no COPY', () => {
  test('a view is written by INSERT, and a named COPY fails', async () => {
    const table = await db.table('id integer, note text');
    await db.query(`CREATE VIEW ${table}_view AS TABLE ${table}`);
    const spec = { source: file(ROWS), target: db.end(`${table}_view`) };
    expect((await run({ ...spec, route: 'copy' })).error.code).toBe('route-unavailable');
    expect((await succeed(spec)).route).toBe('insert');
    expect(await db.rows(table)).toHaveLength(2);
  });

  test('a table under row security is written by INSERT', async () => {
    const table = await db.table('id integer, note text');
    const role = await db.role();
    await db.query(
      `GRANT ALL ON ${table} TO ${role.name}; ALTER TABLE ${table} ENABLE ROW LEVEL SECURITY; CREATE POLICY p ON ${table} USING (true)`,
    );
    expect(
      (await succeed({ source: file(ROWS), target: db.end(table, { connection: role.url }) })).route,
    ).toBe('insert');
    expect(await db.rows(table)).toHaveLength(2);
  });
});

test.each(['copy', 'insert'])(
  'identity columns take values and generated ones are left to the table, by %s',
  async (route) => {
    const table = await db.table(
      'id integer GENERATED ALWAYS AS IDENTITY, twice integer GENERATED ALWAYS AS (id * 2) STORED',
    );
    await succeed({ source: file('id,twice\n7,0\n'), target: db.end(table), route });
    expect(await db.rows(table)).toEqual([['7', '14']]);
  },
);

test('a trigger that drops rows fails the transfer by its counts', async () => {
  const table = await db.table('id integer, note text');
  await db.query(
    `CREATE FUNCTION odd() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN CASE WHEN NEW.id % 2 = 1 THEN NEW END; END';
     CREATE TRIGGER odd BEFORE INSERT ON ${table} FOR EACH ROW EXECUTE FUNCTION odd()`,
  );
  expect((await run({ source: file(ROWS), target: db.end(table) })).error.message.en).toContain(
    '2 rows were sent and 1 arrived',
  );
  expect(await db.rows(table)).toEqual([]);
});

test.each(['', 'DEFERRABLE INITIALLY DEFERRED'])(
  'a foreign key %s names the line, and its rows can be set aside',
  async (timing) => {
    const parent = await db.table('id integer PRIMARY KEY', 'VALUES (1)');
    const table = await db.table(`id integer REFERENCES ${parent} ${timing}, note text`);
    const spec = { source: file(ROWS), target: db.end(table) };
    expect((await run(spec)).error.place).toMatchObject({ line: 3, column: 'id', value: '2' });
    expect(await succeed({ ...spec, rejects: { max: 1 } })).toMatchObject({
      rowsWritten: 1,
      rowsRejected: 1,
    });
  },
);

test('a lacking right comes with its GRANT, and a role may read only its columns', async () => {
  const table = await db.table('id integer, note text', `VALUES (1, 'secret')`);
  const role = await db.role();
  const end = db.end(table, { connection: role.url });
  const { error } = await run({ source: file(ROWS), target: end });
  expect(error.fix).toBe(`GRANT INSERT ON public.${table} TO ${role.name};`);

  await db.query(`GRANT SELECT (id) ON ${table} TO ${role.name}`);
  const target = file();
  await succeed({ source: { ...end, columns: ['id'] }, target });
  expect(textOf(target)).toBe('id\n1\n');
});

test('a name is folded as SQL folds it, unless only a table spelled so exists', async () => {
  await db.query('CREATE TABLE "Mixed" AS SELECT 1 AS id');
  await succeed({ source: db.end('PUBLIC.Mixed'), target: db.end('Public.Folded') });
  expect(await db.rows('folded')).toEqual([['1']]);
  expect((await run({ source: db.end('mixed'), target: file() })).error).toMatchObject({
    code: 'table-not-found',
    place: { field: 'source.table' },
  });
});

test.each(['true) OR (true', 'true; DROP TABLE folded', `note = 'open`])(
  'the filter %s cannot reach out of its place',
  async (where) => {
    const { error } = await run({ source: db.end(await db.table('note text'), { where }), target: file() });
    expect(error).toMatchObject({ code: 'bad-sql', place: { field: 'source.where' } });
  },
);

test('a read-only connection is no target', async () => {
  const table = uniqueName('t');
  const connections = { safe: connectionOf(db.url, { settings: { readOnly: true } }) };
  expect(
    (await run({ source: file(ROWS), target: db.end(table, { connection: 'safe' }) }, { connections })).error
      .code,
  ).toBe('read-only');
  expect(await db.exists(table)).toBe(false);
});

test('a second load does not write over the bad rows of the first', async () => {
  const spec = {
    source: file('id\n1\nx\n'),
    target: db.end(await db.table('id integer')),
    rejects: { max: 1 },
  };
  const [first, second] = [await succeed(spec), await succeed(spec)];
  expect(first.rejectsFile).toBe(spec.source.path.replace('.csv', '.rejects.csv'));
  expect(second.rejectsFile).toBe(spec.source.path.replace('.csv', '.rejects-2.csv'));
});
