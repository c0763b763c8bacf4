import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createRowPacker } from '../../core/databases/postgres/binary/pack-rows';
import { encodeRows } from '../../core/rows/copy-text';
import { useDatabase } from '../support/databases';
import { fuzzing } from '../support/fuzz';
import { file, run, succeed } from '../support/run';

const db = useDatabase();
const { parameters, timeout } = fuzzing(1500);

const matching = (pattern) => fc.stringMatching(new RegExp(`^${pattern}$`), { size: 'medium' });
const near = (...limits) =>
  fc.tuple(fc.constantFrom(...limits), fc.bigInt(-2n, 2n)).map(([limit, off]) => String(limit + off));
const whole = fc.oneof(
  matching('-?\\d{0,21}'),
  near(...[15n, 31n, 32n, 53n, 63n, 64n].flatMap((bits) => [2n ** bits, -(2n ** bits)])),
);
const decimal = matching('-?[0-9]{0,25}(\\.[0-9]{0,25})?');
const DAY = '(\\d{4}|[12][09]00|202[34])-(0\\d|02|1[0-3])-([0-2]\\d|29|3[0-2])';
const moment = matching(`${DAY}( [0-2]\\d:[0-6]\\d:[0-6]\\d(\\.\\d{0,7})?([-+][01]\\d(:[0-6]\\d)?)?)?`);
const SPELLINGS = {
  bool: fc.constantFrom('t', 'f', 'true', ''),
  int2: whole,
  int4: whole,
  int8: whole,
  numeric: fc.oneof(decimal, matching('-?[01]{1,9}\\.[01]{1,9}')),
  float8: fc.oneof(decimal, fc.double().map(String), matching('-?\\d\\.\\d{0,14}(e[-+]?\\d{0,3})?')),
  date: matching(DAY),
  timestamp: moment,
  timestamptz: moment,
  text: fc.string({ unit: fc.constantFrom(...'aN.\\\t\n\r\b\f\v я😀') }),
};

/** The server drops a numeric's leading and trailing zero groups, and the sign of a zero, as it receives it. */
function normalNumeric(bytes) {
  let [weight, sign] = [bytes.readInt16BE(2), bytes.readInt16BE(4)];
  const groups = Array.from({ length: bytes.readInt16BE(0) }, (_, index) => bytes.readInt16BE(8 + 2 * index));
  for (; groups[0] === 0; weight--) groups.shift();
  while (groups.at(-1) === 0) groups.pop();
  if (groups.length === 0) weight = sign = 0;
  const words = Int16Array.from([groups.length, weight, sign, bytes.readInt16BE(6), ...groups]);
  return Buffer.from(words.buffer).swap16();
}

describe.each(Object.keys(SPELLINGS))('a packed %s', (type) => {
  test(
    "has the bytes that the server's own parser gives, or is left to that parser",
    { timeout },
    async () => {
      const pack = createRowPacker([type]);
      const packed = fc.sample(SPELLINGS[type], parameters).flatMap((text) => {
        const bytes = pack(encodeRows([[text]]))?.data.subarray(6);
        return bytes
          ? [{ text, hex: (type === 'numeric' ? normalNumeric(bytes) : bytes).toString('hex') }]
          : [];
      });
      const texts = JSON.stringify(packed.map(({ text }) => text));
      const send =
        { numeric: 'numeric_send', date: 'date_send' }[type] ?? `${type}${/^time/.test(type) ? '_' : ''}send`;
      const rows = await db.query(
        `SELECT text, encode(${send}(text::${type}), 'hex') FROM json_array_elements_text($$${texts}$$) text`,
      );
      expect(packed.length).toBeGreaterThan(parameters.numRuns / 20);
      expect(packed).toEqual(rows.map(([text, hex]) => ({ text, hex })));
    },
  );
});

describe('a load whose later rows cannot be packed', () => {
  const ROWS = 60_000;
  const rows = (last) =>
    `SELECT n, CASE WHEN n = 40000 THEN 'infinity' ELSE date '2024-01-01' + n % 900 END, md5(n::text),
            CASE WHEN n = ${ROWS} THEN ${last} ELSE n / 100.0 END FROM generate_series(1, ${ROWS}) n`;
  const columns = (amount) => `id int, day date, note text, amount ${amount}`;

  test.each(['append', 'replace'])('gives every row once (%s)', async (ifExists) => {
    const [source, target] = [
      await db.table(columns('numeric'), rows(1)),
      await db.table(columns('numeric')),
    ];
    await succeed({ source: db.end(source), target: db.end(target, { ifExists }) });
    const checksum = (table) => db.value(`SELECT count(*) || ' ' || sum(hashtext(t::text)) FROM ${table} t`);
    expect(await checksum(target)).toBe(await checksum(source));
  });

  test('names a bad row among them by its place in the whole', async () => {
    const source = await db.table(columns('numeric'), rows(1_000_000));
    const { error } = await run({
      source: db.end(source),
      target: db.end(await db.table(columns('numeric(8, 2)'))),
    });
    expect(error.place).toMatchObject({ column: 'amount', value: '1000000' });
    expect(error.message.en).toMatch(/row 60,?000\b/i);
  });
});

test("a column whose type is changed by the load's own SQL takes the value, not the bytes of the old type", async () => {
  const table = await db.table('n bigint, day date');
  const before = `ALTER TABLE ${table} ALTER n TYPE float8`;
  await succeed({ source: file('n,day\n42,2024-02-29\n'), target: db.end(table, { before }) });
  expect(await db.rows(table)).toEqual([['42', '2024-02-29']]);
});

test('a role with rights on some columns only can load them', async () => {
  const [table, role] = [await db.table('secret text, day date'), await db.role()];
  await db.query(`GRANT INSERT (day) ON ${table} TO ${role.name}`);
  await succeed({ source: file('day\n2024-02-29\n'), target: db.end(table, { connection: role.url }) });
  expect(await db.rows(table)).toEqual([[null, '2024-02-29']]);
});
