import { describe, expect, it } from 'vitest';
import { useDatabase } from '../support/databases';
import { movingIn } from '../support/import-stores';
import { codesOf, marks, run, succeed } from '../support/run';

describe('what was imported, when it runs', () => {
  const db = useDatabase();

  async function gpload(data, input, output, more = {}) {
    const control = {
      GPLOAD: { INPUT: { SOURCE: { FILE: ['data.txt'] }, ...input }, OUTPUT: output, ...more },
    };
    const moving = movingIn({ 'load.yml': control, 'data.txt': data });
    await moving.run('gpload', 'load.yml');
    const [{ spec }] = moving.kept.transfers;
    return succeed({ ...spec, target: { ...spec.target, connection: db.url } });
  }

  it.each([
    ['text, in the order of the table', '1|a\\|b\n2|\\N\n', { DELIMITER: '|' }, ['a|b', null]],
    ['text without escapes', '1|"c:\\new"\n2|\\N\n', { DELIMITER: '|', ESCAPE: 'OFF' }, ['"c:\\new"', null]],
    ['CSV whose header is only skipped', 'name,id\n1,""\n2,\n', { FORMAT: 'csv', HEADER: true }, ['', null]],
    [
      'named columns',
      'x;y\na;1\n-;2\n',
      {
        FORMAT: 'csv',
        HEADER: true,
        DELIMITER: ';',
        NULL_AS: '-',
        COLUMNS: [{ NAME: 'text' }, { ID: 'int' }],
      },
      ['a', null],
    ],
    ['another encoding', Buffer.from('1\t\xff\n2\t\xe0\n', 'latin1'), { ENCODING: 'WIN1251' }, ['я', 'а']],
  ])('a control file loads %s', async (_, data, input, names) => {
    const table = await db.table('id int, name text', `VALUES (9, 'old')`);
    await gpload(data, input, { TABLE: `PUBLIC.${table}` }, { PRELOAD: { TRUNCATE: true } });
    expect(await db.rows(table)).toEqual([
      ['1', names[0]],
      ['2', names[1]],
    ]);
  });

  it('a control file merges by its mapping, and runs its SQL', async () => {
    const table = await db.table('id int, name text, note text', `VALUES (1, 'old', 'kept')`);
    await gpload(
      '1\tnew\tx\n2\tadded\tx\n',
      { COLUMNS: [{ code: 'int' }, { label: 'text' }, { note: 'text' }] },
      {
        TABLE: table,
        MODE: 'merge',
        MATCH_COLUMNS: ['id'],
        UPDATE_COLUMNS: ['name'],
        MAPPING: { id: 'code', name: 'label' },
      },
      { SQL: { AFTER: `INSERT INTO ${table} VALUES (3, 'after')` } },
    );
    expect(await db.rows(table)).toEqual([
      ['1', 'new', 'kept'],
      ['2', 'added', null],
      ['3', 'after', null],
    ]);
  });

  async function fromOnetl(type, value, columnType, rows) {
    const [source, target] = [await db.table(`v ${columnType}`, rows), await db.table(`v ${columnType}`)];
    const record = { name: `${source}_v`, entity: `Public.${source}`, expression: 'v', type, value };
    const moving = movingIn({ 'mark.yml': [record] });
    await moving.run('onetl', 'mark.yml');
    await marks.set(moving.kept.marks[0].mark, 'import');
    const strategy = { kind: 'incremental', hwm: 'v', hwmName: record.name };
    return { spec: { source: db.end(source), target: db.end(target), strategy }, target };
  }

  it.each([
    ['column_int', '9007199254740993', 'bigint', '9007199254740994'],
    ['column_date', '2024-01-31', 'date', '2024-02-01'],
    ['column_datetime', '2024-01-31T10:00:00.250875', 'timestamp', '2024-01-31 10:00:00.250876'],
    ['column_datetime', '2024-01-31T13:00:00+03:00', 'timestamptz', '2024-01-31 10:00:01+00'],
  ])("an incremental load goes on from onETL's %s mark %s", async (type, value, columnType, next) => {
    const { spec, target } = await fromOnetl(type, value, columnType, `VALUES ('${value}'), ('${next}')`);
    expect((await succeed(spec)).warnings).toEqual([]);
    expect(await db.rows(target)).toEqual([[next]]);
  });

  it('a run that does not name the imported mark is told of it', async () => {
    const { spec } = await fromOnetl('column_int', 1, 'int', 'VALUES (1)');
    const result = await succeed({ ...spec, strategy: { kind: 'incremental', hwm: 'v' } }, { dryRun: true });
    expect([codesOf(result), JSON.stringify(result.warnings)]).toEqual([
      ['first-run'],
      expect.stringContaining(spec.strategy.hwmName),
    ]);
  });

  it('a mark without a zone is not guessed to be in one', async () => {
    const { spec } = await fromOnetl(
      'column_datetime',
      '2024-01-31T10:00:00',
      'timestamptz',
      'VALUES (now())',
    );
    expect((await run(spec)).error.hint.en).toContain('with its time zone');
  });
});
