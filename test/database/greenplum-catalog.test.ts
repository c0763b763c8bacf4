import { describe, expect, test } from 'vitest';
import { withSession } from '../../core/databases/sessions';
import { hasGreenplum, useDatabase } from '../support/databases';
import { connectionOf, file, succeed } from '../support/run';

describe.runIf(hasGreenplum("Greenplum's catalog"))('Greenplum', () => {
  const db = useDatabase('greenplum');
  const onCatalog = (work) =>
    withSession(connectionOf(db.url), new AbortController().signal, ({ catalog }) => work(catalog));

  test('lists a partitioned table with the rows of its leaves', async () => {
    const table = await db.table(
      'id integer, kind integer',
      'SELECT n, n % 2 FROM generate_series(1, 150) n',
      `DISTRIBUTED BY (id) PARTITION BY RANGE (id) SUBPARTITION BY RANGE (kind)
       SUBPARTITION TEMPLATE (START (0) END (2) EVERY (1)) (START (0) END (200) EVERY (100))`,
    );
    await db.query(`SET optimizer_analyze_root_partition = off; ANALYZE ${table}`);
    expect(await onCatalog((catalog) => catalog.tables('public'))).toMatchObject([
      { name: table, estimatedRows: 150 },
    ]);
  });

  test("gives an upsert's new table its key where tables are append-optimised by default", async () => {
    const before = `SET LOCAL gp_default_storage_options = 'appendonly=true'`;
    const target = db.end('keyed', { ifExists: 'upsert', key: ['id'], distribution: ['id'], before });
    await succeed({ source: file('id,note\n1,a\n'), target });
    const details = await onCatalog((catalog) => catalog.details({ schema: 'public', name: 'keyed' }));
    expect(details).toMatchObject({ primaryKey: ['id'], storage: 'heap' });
  });
});
