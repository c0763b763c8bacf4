import fc from 'fast-check';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { canHash, createSplitter } from '../../core/databases/greenplum/placement/splitter';
import { decodeRows, encodeRows } from '../../core/rows/copy-text';
import { available } from '../support/skip';

const url = process.env.PLUMLINE_TEST_GREENPLUM;
const sample = (values: fc.Arbitrary<unknown>) => fc.sample(values, { seed: 1, numRuns: 150 }).map(String);

const integers = (bits: bigint) => [
  ...sample(fc.bigInt(-(2n ** bits), 2n ** bits - 1n)),
  ...[-(2n ** bits), 2n ** bits - 1n].map(String),
  ...[' 17 ', '+18', '0019', '-0', '\t20\n'],
];
const texts = [
  ...sample(fc.string({ unit: 'grapheme', maxLength: 30 })),
  ...['', ' ', '   ', 'a ', 'b   ', ' c', 'tab\tbreak\r\n', 'Москва\\', '\\N'],
];
const instants = sample(
  fc
    .date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true })
    .map((date) => date.toISOString()),
);
const dates = [
  ...instants.map((instant) => instant.slice(0, 10)),
  ...['infinity', '-Infinity', 'epoch', '20240229', '2024/3/1', '2024.03.02', ' 2024-03-03 ', '12345-01-01'],
  ...['0044-03-15 BC', '0001-02-29 BC', '2024-03-04 23:59:59+05'],
];
const timestamps = [
  ...instants,
  ...dates.slice(-11),
  ...['1999-12-31 23:59:59.5', '2024-01-01 0:00:00.9999996', '2024-01-01T10:20', '2024-01-01 24:00:00'],
  ...['2024-01-01 10:20:30.123456-03:30', '1880-01-01 00:00:00+02:30:17', '2024-01-01 10:20:30 +0545'],
];
const numbers = [
  ...sample(fc.stringMatching(/^-?\d{1,22}(\.\d{1,9})?$/)),
  ...[
    '0',
    '-0.00',
    'NaN',
    '10000',
    '1e4',
    '1.5E-7',
    '.5',
    '5.',
    ' +0.00010 ',
    '9999.995',
    '0.004',
    '100000000.0001',
  ],
];
const uuids = sample(fc.uuid()).flatMap((id) => [id, `{${id.toUpperCase()}}`, id.replaceAll('-', '')]);

const KEYS: [type: string, values: string[]][][] = [
  [['smallint', integers(15n)]],
  [['integer', integers(31n)]],
  [['bigint', [...integers(63n), '4294967296', '-4294967296']]],
  [['text', texts]],
  [['varchar(200)', texts]],
  [['char(200)', texts]],
  [['uuid', uuids]],
  [['date', dates]],
  [['timestamp', timestamps]],
  [['timestamp(0)', timestamps]],
  [['timestamptz', timestamps]],
  [['numeric', numbers]],
  [['numeric(30, 2)', numbers]],
  [
    ['boolean', ['t', 'FALSE', ' yes', 'no', 'on', 'off', '1', '0']],
    ['numeric', numbers],
    ['text', texts],
    ['bigint', integers(63n).slice(100)],
    ['date', dates.slice(70)],
  ],
];

const hasGreenplum = available('Placement on real Greenplum', !!url, 'set PLUMLINE_TEST_GREENPLUM');

describe.runIf(hasGreenplum).each(['off', 'on'])('on real Greenplum, with the legacy hash %s,', (legacy) => {
  const client = new pg.Client(url?.replace(/^greenplum/, 'postgres'));
  beforeAll(async () => {
    await client.connect();
    await client.query(`SET gp_use_legacy_hashops = ${legacy}; SET TimeZone = 'UTC'`);
  });
  afterAll(() => client.end());

  it.each(KEYS.map((columns) => [columns.map(([type]) => type).join(', '), columns] as const))(
    'a key of %s is sent to the segment that stores it, however it is spelled',
    async (_, columns) => {
      const count = Math.max(...columns.map(([, values]) => values.length)) + 1;
      const rows = Array.from({ length: count }, (_, row) => [
        String(row),
        ...columns.map(([, values]) => [...values, null][row % (values.length + 1)]),
      ]);
      const names = columns.map((_, index) => `k${index}`);
      const literal = (value: string | null) => (value === null ? 'NULL' : pg.escapeLiteral(value));
      await client.query(`DROP TABLE IF EXISTS pg_temp.placed;
        CREATE TEMP TABLE placed (id int, ${columns.map(([type], index) => `${names[index]} ${type}`)})
          DISTRIBUTED BY (${names});
        INSERT INTO placed VALUES ${rows.map((row) => `(${row.map(literal)})`)}`);
      const { rows: key } = await client.query(`
        SELECT attnum - 1 AS index, typname AS type, atttypmod AS modifier, opcname AS opclass, numsegments
        FROM gp_distribution_policy
        JOIN pg_attribute ON attrelid = localoid AND attnum > 1
        JOIN pg_type t ON t.oid = atttypid
        JOIN pg_opclass c ON c.oid = distclass[attnum - 2]
        WHERE localoid = 'placed'::regclass ORDER BY attnum`);
      const { rows: stored } = await client.query('SELECT gp_segment_id AS segment FROM placed ORDER BY id');

      const parts = createSplitter(key, key[0].numsegments)(encodeRows(rows));

      expect(key.map(({ opclass }) => opclass.startsWith('cdbhash_'))).toEqual(
        names.map(() => legacy === 'on'),
      );
      expect(key.filter(({ type, opclass }) => !canHash(type, opclass))).toEqual([]);
      const misplaced = parts.flatMap(({ data }, segment) =>
        decodeRows(data).filter(([id]) => stored[Number(id)].segment !== segment),
      );
      expect(misplaced).toEqual([]);
    },
  );
});
