import { describe, expect, it } from 'vitest';
import { specSchema } from '../../core/transfer/spec';
import { draftOf, edited, modeOf } from '../../renderer/wizard/draft';
import { partsOf, qualified } from '../../renderer/wizard/fields/table-names';
import { outputPath, withExtension } from '../../renderer/wizard/output-path';
import { missingFields, specOf } from '../../renderer/wizard/spec-of';
import { withEntry } from '../../renderer/wizard/target/mapping-entries';
import { suggestKey } from '../../renderer/wizard/target/suggest-key';
import { fromFile, fromTable } from '../support/plans';

const orders = { kind: 'database', connection: 'shop', table: 'sales.orders' };
const warehouse = { kind: 'database', connection: 'warehouse' };
const file = { kind: 'file', path: '/data/orders.csv' };
const after = (draft, ...edits) => edits.reduce((last, [part, change]) => edited(last, part, change), draft);

describe('a transfer opened in the wizard', () => {
  it.each([
    {
      source: {
        ...file,
        options: {
          delimiter: '\t',
          quote: '',
          nullText: '',
          thousands: ' ',
          header: false,
          skipLines: 0,
          trueWords: ['да'],
        },
      },
      target: {
        ...warehouse,
        table: 'a.b',
        ifExists: 'upsert',
        key: ['id'],
        distribution: ['id'],
        storage: 'column',
        compression: 'zstd',
        compressionLevel: 3,
        before: 'SELECT 1',
        analyze: false,
      },
      mapping: [
        { source: 'x', target: null },
        { source: 'y', type: 'text' },
      ],
      rejects: { max: 5, file: '/data/bad.csv' },
      gpfdist: { host: { mode: 'env', name: 'HOST' }, ports: '41000' },
      route: 'gpfdist',
      stallSeconds: 0,
    },
    {
      source: {
        ...orders,
        columns: ['id', 'a + b AS c'],
        where: 'id > 0',
        partitions: { count: 4, column: 'id', mode: 'mod' },
        route: 'copy',
      },
      target: { ...warehouse, schema: 'raw', ifExists: 'replace' },
      strategy: {
        kind: 'incremental-batch',
        hwm: 'id',
        hwmName: 'orders',
        start: '1',
        stop: '9',
        step: '2',
        offset: '1',
      },
      maxConnections: 2,
    },
    {
      source: { kind: 'database', connection: 'shop', query: 'SELECT 1' },
      target: { ...file, ifExists: 'append', options: { forExcel: true, locale: 'ru-RU' } },
    },
    {
      source: { kind: 'database', connection: 'shop', tables: ['a', 'b'] },
      target: { kind: 'file', path: '/out/{table}.xlsx', options: { sheet: 'Data' } },
    },
    { source: { kind: 'database', connection: 'shop', schema: 'sales' }, target: warehouse },
    { source: orders, target: warehouse, strategy: { kind: 'snapshot', hwm: 'id', stop: '9' } },
    {
      source: { kind: 'location', urls: ['pxf://a'], format: 'csv', header: true },
      target: { ...warehouse, table: 't' },
    },
  ])('comes out as it went in: %#', (spec) => {
    expect(specOf(draftOf(modeOf(spec), specSchema.parse(spec)), '/out')).toEqual(spec);
  });
});

describe('a draft', () => {
  const copy = draftOf('copy', { source: orders, target: warehouse });

  it('needs only a file and a connection for a load', () => {
    expect(missingFields(draftOf('write'))).toEqual(['source.path', 'target.connection']);
    expect(specOf(draftOf('write', { source: file, target: warehouse }), '/out')).toEqual({
      source: file,
      target: warehouse,
    });
  });

  it('keeps what was entered for a choice not taken, and leaves it out of the spec', () => {
    const tried = after(
      copy,
      ['choice', { from: 'query' }],
      ['fromDatabase', { query: 'SELECT 1', where: '  ' }],
      ['toTable', { key: ['id'] }],
      ['options', { strategy: { kind: 'snapshot', hwm: 'id' } }],
    );
    expect(specOf(tried, '/out')).toEqual({
      source: { kind: 'database', connection: 'shop', query: 'SELECT 1' },
      target: warehouse,
    });
    expect(specOf(after(tried, ['choice', { from: 'table' }]), '/out').source).toEqual(orders);
  });

  it('asks for what a strategy or a distribution by key needs', () => {
    const batched = after(
      copy,
      ['options', { strategy: { kind: 'snapshot-batch' } }],
      ['toTable', { distribution: [] }],
    );
    expect(missingFields(batched)).toEqual(['strategy.hwm', 'strategy.step', 'target.distribution']);
    expect(specOf(batched, '/out')).toBeUndefined();
  });

  it.each([
    ['toTable', { table: 'other' }],
    ['toTable', { connection: 'production' }],
    ['toTable', { schema: 'other' }],
    ['fromDatabase', { table: 'sales.customers' }],
  ])('drops a destructive mode when %s %j leads to another table', (part, change) => {
    const armed = after(copy, ['toTable', { ifExists: 'truncate' }]);
    expect(after(armed, ['fromDatabase', { where: 'id > 0' }]).toTable.ifExists).toBe('truncate');
    expect(after(armed, [part, change]).toTable.ifExists).toBeUndefined();
  });

  it('names an export after its source, on any system', () => {
    const read = (source) => draftOf('read', { source: { kind: 'database', connection: 'shop', ...source } });
    expect(outputPath(read({ table: 'sales."In/out"' }), '/home/out')).toBe('/home/out/In_out.csv');
    expect(
      outputPath(
        after(read({ schema: 'sales' }), ['toFile', { options: { format: 'parquet' } }]),
        'C:\\Out\\',
      ),
    ).toBe('C:\\Out\\{table}.parquet');
    expect([withExtension('a.v2.CSV.gz', 'jsonl'), withExtension('a.csv.gz', 'xlsx')]).toEqual([
      'a.v2.jsonl.gz',
      'a.xlsx',
    ]);
  });
});

it('splits and joins table names without losing their spelling', () => {
  expect(partsOf('"My.Schema"."Order ""lines"""')).toEqual({
    schema: '"My.Schema"',
    name: '"Order ""lines"""',
  });
  expect([qualified('sales', '"a.b"'), qualified('sales', 'raw.b')]).toEqual(['sales."a.b"', 'raw.b']);
});

it('keeps only exceptions in a mapping, but every column of a location, in order', () => {
  const mapping = withEntry(withEntry([{ source: 'a' }, { source: 'b' }], 'c', { target: null }), 'a', {
    type: 'text',
  });
  const mapped = (source) =>
    specOf(draftOf('write', { source, target: { ...warehouse, table: 't' }, mapping }), '/out').mapping;
  expect(mapped(file)).toEqual([
    { source: 'a', type: 'text' },
    { source: 'c', target: null },
  ]);
  expect(mapped({ kind: 'location', urls: ['pxf://a'] }).map(({ source }) => source)).toEqual([
    'a',
    'b',
    'c',
  ]);
});

describe('the suggested distribution key', () => {
  const column = (source, kind, name = source) => ({ source, target: { name, type: { kind } } });
  const columns = [column('city', 'text'), column('customer_id', 'integer'), column('code', 'text', 'sku')];
  const of = (details) => suggestKey({ source: fromTable('copy', 0, 1, details), columns });

  it("is the source's own, else its primary key, under the target's names", () => {
    expect(of({ distribution: ['code'], primaryKey: ['city'] })).toEqual({
      columns: ['sku'],
      because: 'sameAsSource',
    });
    expect(of({ distribution: ['not_copied'], primaryKey: ['city', 'code'] })).toEqual({
      columns: ['city', 'sku'],
      because: 'primaryKey',
    });
  });

  it("is a file's identifier, and never another table's key", () => {
    expect(
      suggestKey({ source: fromFile, columns: [column('Order ID', 'bigint'), ...columns] }).columns,
    ).toEqual(['Order ID']);
    expect(suggestKey({ source: fromFile, columns })).toBeUndefined();
  });
});
