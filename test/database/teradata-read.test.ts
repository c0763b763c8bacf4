import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { checkConnection } from '../../core/databases/check';
import { previewTable } from '../../core/databases/preview';
import { withSession } from '../../core/databases/sessions';
import { uniqueName, useDatabase, withParts } from '../support/databases';
import { codesOf, connectionOf, file, pathFor, run, succeed, textOf } from '../support/run';
import { standsIn, useTeradata } from '../support/teradata';
import { itReadsByEveryStrategy } from './strategy-cases';

const NEVER = new AbortController().signal;
const PATIENT = { timeout: 30_000 };
const td = useTeradata();
const pg = useDatabase();
const inSession = (work) => withSession(connectionOf(td.url), NEVER, work);
const sent = (pattern) => td.calls().flatMap(({ sql = '' }) => (pattern.test(sql) ? [sql] : []));

describe('the catalog', () => {
  it('lists tables and views, finds names in any case, and gives types, keys and defaults', async () => {
    const table = await td.table(
      'id INTEGER NOT NULL, price DECIMAL(18,2) DEFAULT 0, flag BYTEINT',
      [],
      'UNIQUE PRIMARY INDEX (id)',
    );
    const view = td.name('VIEW');
    await td.query(`CREATE VIEW ${view} AS SELECT price FROM ${table}`);
    const { schema } = td;
    await inSession(async ({ catalog }) => {
      expect(await catalog.schemas()).toContain(schema);
      expect(await catalog.tables(schema)).toEqual(
        expect.arrayContaining([
          { schema, name: table, kind: 'table' },
          { schema, name: view, kind: 'view' },
        ]),
      );
      expect(await catalog.resolve(table.toUpperCase())).toEqual({ schema, name: table });
      expect(await catalog.details({ schema, name: table })).toMatchObject({
        primaryKey: ['id'],
        distribution: ['id'],
        columns: [
          { name: 'id', nullable: false, hasDefault: false, type: { kind: 'integer' } },
          {
            name: 'price',
            nullable: true,
            hasDefault: true,
            type: { kind: 'decimal', precision: 18, scale: 2 },
          },
          { name: 'flag', type: { kind: 'smallint', native: { name: 'BYTEINT' } } },
        ],
      });
      expect((await catalog.details({ schema, name: view })).columns[0].type.native.name).toBe(
        'DECIMAL(18,2)',
      );
      expect(await catalog.details({ schema, name: `x'; DROP TABLE ${table}; --` })).toBeUndefined();
    });
  });

  it('previews by TOP, and runs nothing that writes', async () => {
    const table = await td.table('id INTEGER', [1, 2, 3, 4]);
    await inSession(async (session) => {
      const request = { table, where: 'id < 4', sort: { column: 'id', descending: true }, limit: 2 };
      expect(await previewTable(session, request)).toMatchObject({ rows: [['3'], ['2']], truncated: true });
      await expect(session.readOnly(`DELETE FROM ${table} ALL`, 1)).rejects.toMatchObject({
        code: 'not-a-query',
      });
      await expect(session.readOnly('SELECT * FROM no_such_table', 1)).rejects.toThrow(
        /^Teradata refused: \[Error 3807\][^\n]*$/,
      );
    });
    if (standsIn)
      expect(sent(/^SELECT TOP/)).toEqual([
        `SELECT TOP 3 "id" FROM "sales"."${table}" WHERE (id < 4) ORDER BY "id" DESC`,
      ]);
  });
});

describe('reading', () => {
  it('keeps every value exact, in a new table of matching types', async () => {
    const table = await td.table(
      `id BIGINT NOT NULL, amount DECIMAL(38,10), free NUMBER, ratio FLOAT, code CHAR(3), note VARCHAR(20) CHARACTER SET UNICODE,
       born DATE, seen TIMESTAMP(6), zoned TIMESTAMP(6) WITH TIME ZONE`,
      [
        `9223372036854775807, 1234567890123456789012345678.0123456789, 0.5, 0.25, 'ab', 'Ёж\t\\N', DATE '0001-01-01',
         TIMESTAMP '2024-01-02 10:00:00.250875', TIMESTAMP '2024-01-02 01:00:00.000001+03:00'`,
        `1, -0.0000000001, NULL, NULL, NULL, '', NULL, TIMESTAMP '2024-01-02 10:00:00', NULL`,
      ],
    );
    const target = uniqueName('t');
    await succeed({ source: td.end(table), target: pg.end(target) });
    expect(await pg.rows(target)).toEqual([
      ['1', '-0.0000000001', null, null, null, '', null, '2024-01-02 10:00:00', null],
      [
        '9223372036854775807',
        '1234567890123456789012345678.0123456789',
        '0.5',
        '0.25',
        'ab',
        'Ёж\t\\N',
        '0001-01-01',
        '2024-01-02 10:00:00.250875',
        '2024-01-01 22:00:00.000001+00',
      ],
    ]);
    const types = await pg.query(
      `SELECT format_type(atttypid, atttypmod) || CASE WHEN attnotnull THEN '!' ELSE '' END FROM pg_attribute
       WHERE attrelid = '${target}'::regclass AND attnum > 0 ORDER BY attnum`,
    );
    expect(types.join('; ')).toMatch(
      /^bigint!; numeric\(38,10\); numeric; double precision; character varying\(3\); character varying\(20\); date; timestamp(\(6\))? without time zone; timestamp(\(6\))? with time zone$/,
    );
  });

  it('pushes columns and filter down, and runs a sorted query as it stands', async () => {
    const table = await td.table('id INTEGER', [1, 2, 3]);
    const [filtered, sorted] = [file(), file()];
    const { plan } = await succeed({
      source: td.end(table, { columns: ['id MOD 2 AS odd'], where: 'id > 2' }),
      target: filtered,
    });
    expect(plan.source.read.sql).toEqual([
      `SELECT id MOD 2 AS odd FROM "${td.schema}"."${table}" WHERE (id > 2)`,
    ]);
    await succeed({
      source: td.end(undefined, { query: `SEL id FROM ${table} ORDER BY 1 DESC;` }),
      target: sorted,
    });
    expect([textOf(filtered), textOf(sorted)]).toEqual(['odd\n1\n', 'id\n3\n2\n1\n']);
  });

  const EXTREMES = ['NULL', '-2147483648', '2147483647', -7, -1, 0, 1, 2, 3, 'NULL'];
  const HASH = (column) => `HASHAMP(HASHBUCKET(HASHROW("${column}"))) MOD 2`;

  it.each([
    [{ column: 'C' }, [`${HASH('c')} = 0 OR "c" IS NULL`, `${HASH('c')} = 1 AND "c" IS NOT NULL`]],
    [{}, [`${HASH('id')} = 0 OR "id" IS NULL`, `${HASH('id')} = 1 AND "id" IS NOT NULL`]],
    [
      { column: 'c', mode: 'mod' },
      ['ABS("c" MOD 2) = 0 OR "c" IS NULL', 'ABS("c" MOD 2) = 1 AND "c" IS NOT NULL'],
    ],
    [{ column: 'c', mode: 'range' }, ['"c" < 0 OR "c" IS NULL', '"c" >= 0']],
  ])('by partitions %j returns each row once', async (partitions, conditions) => {
    const table = await td.table(
      'id INTEGER, c INTEGER',
      EXTREMES.map((c, id) => `${id}, ${c}`),
      'PRIMARY INDEX (id)',
    );
    const target = await pg.table('id int');
    const result = await succeed({
      source: td.end(table, { columns: ['id'], partitions: { count: 2, ...partitions } }),
      target: pg.end(target),
    });
    expect(await pg.rows(target)).toEqual(EXTREMES.map((_, id) => [String(id)]));
    expect(codesOf(result)).toEqual(['no-shared-snapshot']);
    const statements = conditions.map(
      (condition) => `SELECT "id" FROM "${td.schema}"."${table}" WHERE (${condition})`,
    );
    expect(standsIn ? sent(/^SELECT "id"/).sort() : result.plan.source.read.sql.toSorted()).toEqual(
      statements.sort(),
    );
  });

  it('does not split a view with a join, or a table with nothing to split by', async () => {
    const [table, view] = [await td.table('id INTEGER', [1, 2]), td.name('VIEW')];
    await td.query(`CREATE VIEW ${view} AS SELECT a.id FROM ${table} a JOIN ${table} b ON a.id = b.id`);
    const joined = await succeed({
      source: td.end(view, { partitions: { count: 4, column: 'id' } }),
      target: file(),
    });
    expect([joined.rowsWritten, joined.plan.source.read.partitions, codesOf(joined)]).toEqual([
      2,
      [],
      ['read-in-one-statement'],
    ]);
    expect(
      (await run({ source: td.end(table, { partitions: { count: 4 } }), target: file() })).error.code,
    ).toBe('partition-column');
  });

  it("writes a strategy's bounds as Teradata's literals", async () => {
    const literals = await inSession(({ dialect }) => [
      dialect.literal('2024-01-02', 'date'),
      dialect.literal('2024-01-02 03:04:05', 'timestamp'),
      dialect.literal('2024-01-02 03:04:05.25+03', 'timestamptz'),
    ]);
    expect(literals).toEqual([
      "DATE '2024-01-02'",
      "TIMESTAMP '2024-01-02 03:04:05'",
      "TIMESTAMP '2024-01-02 00:04:05.25+00:00'",
    ]);
  });
});

describe('strategies', () => {
  const literal = (type, value) =>
    /^(DATE|TIME|VARCHAR)/.test(type) ? `${/^(DATE|TIMESTAMP)?/.exec(type)[0]} '${value}'` : value;
  itReadsByEveryStrategy(
    async (type, values) =>
      td.end(
        await td.table(
          `v ${type}`,
          values.map((value) => literal(type, value ?? 'NULL')),
        ),
      ),
    pg,
  );
});

describe('connecting', () => {
  async function checked(url) {
    const lines = [];
    for await (const { id, status, notice } of checkConnection(connectionOf(url), NEVER))
      lines.push([id, notice?.code ?? status]);
    return Object.fromEntries(lines);
  }

  it('passes the checklist', async () => {
    expect(await checked(td.url)).toMatchObject({
      reach: 'passed',
      login: 'passed',
      version: 'passed',
      segments: 'passed',
      rights: 'passed',
    });
  });

  it.runIf(standsIn)('tells a closed port from a wrong and a missing password', async () => {
    expect(await checked(withParts(td.url, { port: '1' }))).toMatchObject({ reach: 'unreachable' });
    expect(await checked(withParts(td.url, { password: 'wrong' }))).toMatchObject({
      reach: 'passed',
      login: 'login-failed',
    });
    expect(await checked(withParts(td.url, { password: '' }))).toMatchObject({ login: 'password-required' });
  });

  it('explains a driver that is missing or does not load', async () => {
    const before = process.env.PLUMLINE_TERADATA_DRIVER;
    onTestFinished(() => void vi.stubEnv('PLUMLINE_TERADATA_DRIVER', before));
    const failureWith = async (path) => {
      vi.stubEnv('PLUMLINE_TERADATA_DRIVER', path);
      return (await run({ source: td.end('t'), target: file() })).error;
    };
    expect(await failureWith(pathFor(''))).toMatchObject({
      code: 'teradata-driver-missing',
      fix: expect.stringMatching(/^npm install .* teradatasql$/),
    });
    expect((await failureWith(file('throw new Error("no library")', '.cjs').path)).message.en).toContain(
      'does not load: no library',
    );
  });
});

describe.runIf(standsIn)('a read that hangs', () => {
  const isAlive = (pid) => {
    try {
      return process.kill(pid, 0);
    } catch {
      return false;
    }
  };
  const sessions = (condition) =>
    td.behind.value(
      `SELECT count(*) FROM pg_stat_activity WHERE datname = '${td.behind.name}' AND ${condition}`,
    );

  async function hanging(where, signal) {
    const table = await td.table('id INTEGER', [1]);
    const result = run({ source: td.end(table, { where }), target: file() }, { signal });
    const reading = () => td.calls().find(({ sql }) => sql?.startsWith('SELECT "id"'));
    await expect.poll(reading, PATIENT).toBeDefined();
    return { result, pid: reading().pid };
  }

  it('in its statement is cancelled on the server', async () => {
    const aborter = new AbortController();
    const { result } = await hanging('pg_sleep(600) IS NULL', aborter.signal);
    await expect.poll(() => sessions(`wait_event = 'PgSleep'`), PATIENT).toBe('1');
    aborter.abort();
    expect((await result).status).toBe('cancelled');
    await expect.poll(() => sessions(`wait_event = 'PgSleep'`), PATIENT).toBe('0');
  });

  it("inside the driver's fetch is ended with the driver's process", async () => {
    const aborter = new AbortController();
    const { result, pid } = await hanging('id > 0 /* stall */', aborter.signal);
    aborter.abort();
    expect([(await result).status, isAlive(pid)]).toEqual(['cancelled', false]);
  });

  it('fails visibly when that process dies', async () => {
    const { result, pid } = await hanging('id > 0 /* stall */', NEVER);
    process.kill(pid, 'SIGKILL');
    expect((await result).error.code).toBe('connection-lost');
  });
});
