import { describe, expect, it } from 'vitest';
import { keyOf, treeRows } from '../../renderer/catalog/rows';

const connection = 'dwh';
const listed = (schema, ...names) => [
  keyOf({ connection, schema }),
  { items: names.map((name) => ({ schema, name, kind: 'table' })) },
];
const state = (tables, ...open) => ({
  expanded: new Set([undefined, ...open].map((schema) => keyOf({ connection, schema }))),
  schemas: new Map([[keyOf({ connection }), { items: ['sales', 'stock'] }]]),
  tables: new Map(tables),
});
const both = [listed('sales', 'orders', 'Заказы'), listed('stock', 'items', 'reorders')];
const shown = (...input) =>
  treeRows([connection, 'closed'], ...input).map((row) =>
    row.kind === 'branch'
      ? (row.branch.schema ?? row.branch.connection)
      : (row.table?.name ?? `(${row.kind})`),
  );

describe('the catalog tree', () => {
  it('shows the tables of open schemas only', () => {
    expect(shown(state(both, 'stock'), '')).toEqual(['dwh', 'sales', 'stock', 'items', 'reorders', 'closed']);
  });

  it('says that a schema is loading, empty or failed', () => {
    const failed = [keyOf({ connection, schema: 'stock' }), { error: { code: 'unreachable' } }];
    expect(shown(state([], 'sales'), '')).toContain('(loading)');
    expect(shown(state([listed('sales'), failed], 'sales', 'stock'), '')).toEqual([
      'dwh',
      'sales',
      '(empty)',
      'stock',
      '(failed)',
      'closed',
    ]);
  });

  it('searches closed schemas too, in any letter case, by every word', () => {
    expect(shown(state(both), 'ORDERS')).toEqual(['dwh', 'sales', 'orders', 'stock', 'reorders', 'closed']);
    expect(shown(state(both), 'зак sal')).toEqual(['dwh', 'sales', 'Заказы', 'closed']);
  });

  it('does not say that nothing matches before every schema is read', () => {
    expect(shown(state([both[0]]), 'zzz')).toEqual(['dwh', '(loading)', 'closed']);
    expect(shown(state(both), 'zzz')).toEqual(['dwh', '(no-match)', 'closed']);
  });
});
