import { describe, expect, it } from 'vitest';
import { codesOf, movingIn } from '../support/import-stores';

const STORE = '.local/share/onETL/yml_hwm_store';
const record = (name, type, value, modified = '2024-03-01T10:00:00.5', entity = 'Sales.Orders') =>
  `- description: ''\n  entity: ${entity}\n  expression: id\n  modified_time: '${modified}'\n  name: ${name}\n  type: ${type}\n  value: ${value}\n`;

describe("onETL's marks", () => {
  it('keep their names and exact values, and the latest record wins', async () => {
    const { run, kept } = movingIn({
      [`${STORE}/a.yml`]:
        record('a', 'column_int', '7', '2024-03-01T10:00:00') +
        record('a', 'column_int', '9223372036854775807'),
      [`${STORE}/b.yml`]: record('b', 'column_date', "'2024-02-29'"),
      [`${STORE}/c.yml`]: record('c', 'column_datetime', "'2024-01-02T10:00:00.250875'"),
      [`${STORE}/d.yml`]: record('d', 'column_datetime', '2024-01-02 10:00:00+03:00', undefined, `'s."Big"'`),
    });
    expect((await run('onetl')).notCarried).toEqual([]);
    expect(kept.marks.map(({ mark }) => Object.values(mark))).toEqual([
      ['a', 'integer', '9223372036854775807', 'sales.orders', 'id'],
      ['b', 'date', '2024-02-29', 'sales.orders', 'id'],
      ['c', 'timestamp', '2024-01-02 10:00:00.250875', 'sales.orders', 'id'],
      ['d', 'timestamptz', '2024-01-02 07:00:00+00', 's."Big"', 'id'],
    ]);
  });

  it('are read in the older layout too', async () => {
    const old = {
      column: { name: 'id', partition: {} },
      modified_time: '2023-02-11T17:10:49.659019',
      process: { dag: '', host: 'etl1', name: 'nightly', task: '' },
      source: { db: 'public', instance: 'postgres://db.example:5432/dwh', name: 'orders' },
      type: 'int',
      value: '1500',
    };
    const { run, kept } = movingIn({ 'old.yml': [old] });
    await run('onetl', 'old.yml');
    expect(kept.marks[0].mark).toEqual({
      name: 'id#public.orders@postgres://db.example:5432/dwh#nightly@etl1',
      type: 'integer',
      value: '1500',
      entity: 'public.orders',
      expression: 'id',
    });
  });

  it('that cannot be used are listed, and do not stop the rest', async () => {
    const { run } = movingIn({
      [`${STORE}/a.yml`]: record('files', 'file_list', '[/a.csv]'),
      [`${STORE}/b.yml`]: record('empty', 'column_int', 'null'),
      [`${STORE}/c.yml`]: '- [',
      [`${STORE}/d.yml`]: record('good', 'column_int', '1') + record('odd', 'column_int', '1.5'),
    });
    const report = await run('onetl');
    expect(report.imported).toEqual([{ kind: 'mark', name: 'good' }]);
    expect(codesOf(report)).toEqual([...Array(3).fill('import-mark-skipped'), 'import-malformed']);
  });

  it('never move a mark that Plumline already has', async () => {
    const { run, kept } = movingIn({ [`${STORE}/a.yml`]: record('a', 'column_int', '5') });
    const mark = { name: 'a', type: 'integer', value: '90', entity: 'sales.orders', expression: 'id' };
    kept.marks.push({ name: 'a', mark, history: [] });
    expect(codesOf(await run('onetl'))).toEqual(['import-name-taken']);
    expect(kept.marks.map(({ mark }) => mark.value)).toEqual(['90']);
  });
});
