import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { specSchema } from '../../core/transfer/spec';
import { codesOf, movingIn } from '../support/import-stores';

const FULL = String.raw`
VERSION: 1.0.0.1
DATABASE: dwh
USER: etl@corp
HOST: gp.example
PORT: 5432
PASSWORD: s3cret
GPLOAD:
  INPUT:
    - SOURCE:
        LOCAL_HOSTNAME: [etl1.example]
        PORT_RANGE: [41000, 42000]
        FILE:
          - orders.csv
    - COLUMNS:
        - ID: bigint
        - '"Total"': numeric
        - no: text
    - FORMAT: CSV
    - DELIMITER: ';'
    - NULL_AS: 'NULL'
    - HEADER: yes
    - ENCODING: WIN1251
    - ERROR_LIMIT: 25
    - LOG_ERRORS: true
    - FILL_MISSING_FIELDS: true
  OUTPUT:
    - TABLE: Sales.Orders
    - MODE: MERGE
    - MATCH_COLUMNS: [Id]
    - UPDATE_COLUMNS: [amount]
    - UPDATE_CONDITION: amount > 0
    - MAPPING:
        id: id
        amount: '"Total"'
        loaded_at: now()
  PRELOAD:
    - REUSE_TABLES: true
    - TRUNCATE: false
  SQL:
    - BEFORE: "INSERT INTO audit VALUES ('start')"
    - AFTER: ANALYZE sales.orders
`;

async function load({ input = {}, output = {}, ...rest } = {}) {
  const control = {
    gpload: {
      input: { source: { file: ['/data/a.txt'] }, ...input },
      output: { table: 't', ...output },
      ...rest,
    },
  };
  const { run, kept } = movingIn({ 'load.yml': control });
  const report = await run('gpload', 'load.yml');
  return { report, specs: kept.transfers.map(({ spec }) => specSchema.parse(spec)) };
}

describe('a gpload control file', () => {
  it('becomes a saved transfer, with what could not be carried over listed', async () => {
    const { run, kept, home } = movingIn({ 'nightly.yml': FULL, 'orders.csv': '' });
    const report = await run('gpload', 'nightly.yml');
    expect(report.imported).toEqual([{ kind: 'transfer', name: 'nightly' }]);
    expect(specSchema.parse(kept.transfers[0].spec)).toEqual({
      source: {
        kind: 'file',
        path: join(home, 'orders.csv'),
        options: {
          format: 'csv',
          delimiter: ';',
          quote: '"',
          nullText: 'NULL',
          encoding: 'windows-1251',
          header: true,
          columnNames: ['id', 'Total', 'no'],
        },
      },
      target: {
        kind: 'database',
        connection: 'greenplum://etl%40corp@gp.example:5432/dwh',
        table: 'Sales.Orders',
        ifExists: 'upsert',
        key: ['id'],
        before: "INSERT INTO audit VALUES ('start')",
        after: 'ANALYZE sales.orders',
      },
      mapping: [
        { source: 'id', target: 'id' },
        { source: 'Total', target: 'amount' },
        { source: 'no', target: null },
      ],
      gpfdist: { host: { mode: 'address', address: 'etl1.example' }, ports: '41000-42000' },
      rejects: { max: 25 },
    });
    expect(report.notCarried.map(({ message }) => message.en.split(' ').slice(0, 3).join(' '))).toEqual([
      'MAPPING computes loaded_at',
      'ERROR_LIMIT was 25',
      'The password of',
      'FILL_MISSING_FIELDS has no',
      'UPDATE_CONDITION has no',
      'REUSE_TABLES was left',
    ]);
    expect(JSON.stringify([report, kept])).not.toContain('s3cret');
  });

  it("spells out gpload's defaults, and leaves the server to the PG* variables", async () => {
    const { specs, report } = await load();
    expect(report.notCarried).toEqual([]);
    expect(specs).toEqual([
      {
        source: {
          kind: 'file',
          path: resolve('/data/a.txt'),
          options: { format: 'text', delimiter: '\t', nullText: '\\N', header: false },
        },
        target: { kind: 'database', connection: 'greenplum://', table: 't', ifExists: 'append' },
      },
    ]);
  });

  it.each([
    [{ delimiter: String.raw`E'\t'` }, { delimiter: '\t' }],
    [{ delimiter: String.raw`\x1c` }, { delimiter: '\x1c' }],
    [{ delimiter: String.raw`E'\u001c'` }, { delimiter: '\x1c' }],
    [{ delimiter: String.raw`\001` }, { delimiter: '\x01' }],
    [
      { delimiter: ' ', null_as: '' },
      { delimiter: ' ', nullText: '' },
    ],
    [{ escape: 'OFF' }, { format: 'csv', quote: '', delimiter: '\t', nullText: '\\N' }],
    [
      { format: 'csv', quote: "'", escape: '\\' },
      { quote: "'", escape: '\\', nullText: '' },
    ],
    [{ header: true }, { header: false, skipLines: 1 }],
    [
      { encoding: 'KOI8R', newline: 'CRLF' },
      { encoding: 'koi8-r', lineEnd: 'crlf' },
    ],
  ])('reads %j as %j', async (input, options) => {
    expect((await load({ input })).specs[0].source.options).toMatchObject(options);
  });

  it('with several files truncates once, and runs its SQL once', async () => {
    const { specs, report } = await load({
      input: { source: { file: ['/data/a', '/data/b*'] } },
      preload: { truncate: true },
      sql: { before: 'B', after: 'A' },
    });
    expect(specs.map(({ target }) => [target.ifExists, target.before, target.after])).toEqual([
      ['truncate', 'B', undefined],
      ['append', undefined, 'A'],
    ]);
    expect(codesOf(report)).toEqual(['gpload-several-files']);
  });

  it('that only updates is not turned into something that inserts', async () => {
    const { specs, report } = await load({ output: { mode: 'UPDATE', match_columns: ['id'] } });
    expect([specs, codesOf(report)]).toEqual([[], ['gpload-update-mode']]);
  });

  it('that updates some columns is told which others an upsert changes', async () => {
    const { report } = await load({
      input: { columns: [{ id: 'int' }, { a: 'int' }, { b: 'int' }] },
      output: { mode: 'merge', match_columns: ['id'], update_columns: ['a'] },
    });
    expect(report.notCarried[0].message.en).toContain('(b)');
  });

  it.each([
    [{ output: { table: null } }, 'TABLE'],
    [{ output: { mode: 'merge' } }, 'MATCH_COLUMNS'],
    [{ input: { source: {} } }, 'FILE'],
    [{ input: { format: 'avro' } }, 'FORMAT'],
    [{ input: { delimiter: '||' } }, 'DELIMITER'],
  ])('with %j is refused for its %s', async (parts, key) => {
    await expect(load(parts)).rejects.toThrow(key);
  });

  it('that is not valid YAML is refused by line, without quoting the line', async () => {
    const { run } = movingIn({ 'bad.yml': 'HOST: a\nPASSWORD: s3cret: x\n', 'other.yml': 'a: 1' });
    await expect(run('gpload', 'bad.yml')).rejects.toThrow(/is not valid YAML: see line 2\.$/);
    await expect(run('gpload', 'other.yml')).rejects.toMatchObject({ code: 'import-malformed' });
    await expect(run('gpload')).rejects.toMatchObject({ code: 'invalid-spec' });
  });
});
