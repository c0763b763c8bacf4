import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { realServers, uniqueName, useDatabase } from '../support/databases';
import { codesOf, file, run, succeed, textOf } from '../support/run';

const integers = (bits) => {
  const top = 2n ** BigInt(bits - 1);
  return fc.oneof(
    fc.constantFrom(-top, top - 1n),
    fc.bigInt({ min: -top, max: top - 1n }),
    fc.bigInt({ min: -9n, max: 9n }),
  );
};
const instants = fc
  .date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString());
const moments = (last) => fc.oneof(instants, fc.constantFrom('infinity', '-infinity', '4713-01-01 BC', last));
const floats = (number) => fc.oneof(number, fc.constantFrom(NaN, Infinity, -Infinity, 0.1, 0.3));

const EVERY_MODE = ['range', 'mod', 'hash'];
const COLUMNS = [
  ['smallint', integers(16), EVERY_MODE],
  ['integer', integers(32), EVERY_MODE],
  ['bigint', integers(64), EVERY_MODE],
  ['numeric(38,0)', fc.oneof(integers(120), fc.constant('NaN')), EVERY_MODE],
  [
    'numeric',
    fc.oneof(
      integers(64).map((n) => `${n}e-19`),
      fc.constantFrom('NaN', '-0.5', '1e40'),
    ),
    ['range', 'hash'],
  ],
  ['real', floats(fc.float().filter((n) => Math.abs(n) > 1e-37)), ['range', 'hash']],
  ['float8', floats(fc.double().filter((n) => Math.abs(n) > 1e-307)), ['range', 'hash']],
  ['date', moments('5874897-12-31'), ['range', 'hash']],
  ['timestamp', moments('294276-12-31 23:59:59.999999'), ['range', 'hash']],
  ['timestamptz', moments('294276-12-30 23:59:59+00'), ['range']],
  ['text', fc.stringMatching(/^[a-zя ]{0,4}$/), ['hash']],
];

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

describe.each(realServers())('partitions on %s', (server) => {
  const db = useDatabase(server);

  async function read(table, partitions, more = {}, options = {}) {
    const target = file();
    const source = db.end(table, { columns: ['id'], partitions, ...more });
    const result = await succeed({ source, target, route: 'copy', maxConnections: 2 }, options);
    const ids = textOf(target).trim().split('\n').slice(1).map(Number);
    return {
      ...result,
      ids: ids.toSorted((a, b) => a - b),
      inOrder: ids,
      partitions: result.plan.source.read.partitions,
    };
  }

  it.each(COLUMNS)(
    'of a %s column return every row exactly once, whatever it holds',
    async (type, value, modes) => {
      const values = fc.array(fc.option(value, { freq: 8 }), { minLength: 1, maxLength: 30, size: 'max' });
      await fc.assert(
        fc.asyncProperty(values, fc.integer({ min: 2, max: 9 }), async (drawn, count) => {
          const rows = drawn.map((c, index) => `(${index + 1}, ${c === null ? 'NULL' : `'${c}'`})`);
          const table = await db.table(`id int, c ${type}`, `VALUES ${rows.join(', ')}`);
          for (const mode of modes)
            expect((await read(table, { count, column: 'c', mode })).ids).toEqual(upTo(drawn.length));
        }),
        { seed: 4, numRuns: db.greenplum ? 2 : 6, endOnFailure: true },
      );
    },
  );

  it.each(EVERY_MODE)('by %s each take a share, and the first takes the NULLs', async (mode) => {
    const table = await db.table(
      'id int, c int',
      'SELECT n, nullif(n - 200, 0) FROM generate_series(1, 400) n',
    );
    const { partitions } = await read(table, { count: 4, column: 'c', mode });
    const shares = await db.query(
      `SELECT ${partitions.map((part) => `sum((${part})::int)`).join(', ')} FROM ${table}`,
    );
    expect(shares[0].map((share) => share > 60)).toEqual([true, true, true, true]);
    expect(await db.value(`SELECT id FROM ${table} WHERE c IS NULL AND (${partitions[0]})`)).toBe('200');
  });

  it('need no column, may outnumber the connections, and keep the filter', async () => {
    const table = await db.table(
      'id int, filler text',
      `SELECT n, repeat('x', 200) FROM generate_series(1, 5000) n`,
    );
    const { ids, partitions, connections } = await read(
      table,
      { count: 32 },
      { where: 'id <= 4000 OR id < 0' },
    );
    expect(ids).toEqual(upTo(4000));
    expect(partitions.length).toBeGreaterThan(2);
    expect(partitions[0]).toContain(db.greenplum ? 'gp_segment_id' : 'ctid');
    expect(connections).toBeLessThanOrEqual(2);
  });

  it('cover a table with children', async () => {
    const table = await db.table('id int', 'SELECT generate_series(1, 900)');
    await db.table('', 'SELECT generate_series(901, 5000)', `INHERITS (${table})`);
    expect((await read(table, { count: 4 })).ids).toEqual(upTo(5000));
  });

  it('split a plain view, but read one with a join in one statement', async () => {
    const table = await db.table('id int', 'SELECT generate_series(1, 50)');
    const [plain, joined] = [uniqueName('v'), uniqueName('v')];
    await db.query(`CREATE VIEW ${plain} AS TABLE ${table};
                    CREATE VIEW ${joined} AS SELECT a.id FROM ${table} a JOIN ${table} b USING (id)`);
    const [split, whole] = [
      await read(plain, { count: 3, column: 'id' }),
      await read(joined, { count: 3, column: 'id' }),
    ];
    expect([split.ids, split.partitions.length]).toEqual([upTo(50), 3]);
    expect([whole.ids, whole.partitions.length, whole.warnings.length]).toEqual([upTo(50), 0, 1]);
  });

  it('leave a sorted query in its order', async () => {
    const table = await db.table('id int', 'SELECT generate_series(1, 50)');
    const { inOrder } = await read(
      undefined,
      { count: 3, column: 'id' },
      { query: `SELECT id FROM ${table} ORDER BY id DESC` },
    );
    expect(inOrder).toEqual(upTo(50).reverse());
  });

  it('refuse a column that is missing or does not suit the mode', async () => {
    const table = await db.table('id int, name text');
    const failure = async (partitions) =>
      (await run({ source: db.end(table, { partitions }), target: file(), route: 'copy' })).error?.code;
    expect(await failure({ count: 2, column: 'name', mode: 'mod' })).toBe('partition-column');
    expect(await failure({ count: 2, column: 'none' })).toBe('column-not-found');
  });

  it('see one snapshot while rows move between them, or say that they cannot', async () => {
    const table = await db.table('id int, c int', 'SELECT n, n FROM generate_series(1, 300) n');
    const partitions = { count: 12, column: 'c', mode: 'mod' };
    if (/Greenplum Database (5|6\.(1?\d|20))\./.test(await db.value('SELECT version()'))) {
      return expect(codesOf(await read(table, partitions))).toContain('no-shared-snapshot');
    }

    let reading = true;
    const moving = (async () => {
      while (reading) await db.query(`UPDATE ${table} SET c = c + 1; SELECT pg_sleep(0.005)`);
    })();
    const result = await read(table, partitions, {
      where: `pg_sleep((id <= 12)::int * 0.02)::text = ''`,
    }).finally(() => (reading = false));
    await moving;
    expect([result.ids, result.warnings, result.connections]).toEqual([upTo(300), [], 2]);
  });
});
