import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cliJson, everythingIn, testFolder } from '../support/cli';
import { useDatabase } from '../support/databases';

it('an import goes on past names that Plumline cannot use, and keeps no password from a name', async () => {
  const cwd = testFolder();
  const names = ['-', 'sample', 'jdbc:postgresql://db.example/sales?password=s3cret', 'x'.repeat(150)];
  const entries = names.map((name) => ({
    name,
    driver: 'postgres-jdbc',
    configuration: { host: 'db.example', user: 'etl' },
  }));
  writeFileSync(join(cwd, 'sources.json'), JSON.stringify({ connections: { ...entries } }));

  const { imported, notCarried } = await cliJson(['import', 'dbeaver', 'sources.json'], { cwd });
  expect(imported.map(({ name }) => name)).toEqual(['db.example/sales', 'x'.repeat(100)]);
  expect(notCarried.map(({ code }) => code)).toEqual(['import-refused', 'import-name-taken']);
  expect(everythingIn(join(cwd, 'home'))).not.toContain('s3cret');
});

describe('what is imported works at once', () => {
  const db = useDatabase();

  /** The test database, as another tool's files name it. */
  function moveIn() {
    const cwd = testFolder();
    const { hostname: host, port, username: user, password } = new URL(db.url);
    const write = (name, text) => writeFileSync(join(cwd, name), text, { mode: 0o600 });
    const plumline = (...args) => cliJson(args, { cwd, env: { PGSERVICEFILE: join(cwd, 'services') } });
    write('pgpass', `${host}:${port}:${db.name}:${user}:${password}\n`);
    write('services', `[shop]\nhost=${host}\nport=${port}\ndbname=${db.name}\nuser=${user}\n`);
    const configuration = { host, port, user, database: db.name };
    write(
      'sources.json',
      JSON.stringify({ connections: { a: { name: 'Shop', driver: 'postgres-jdbc', configuration } } }),
    );
    return { cwd, host, port, user, password, write, plumline };
  }

  it.each([['dbeaver', 'sources.json'], ['pgpass'], ['pgservice']])(
    'a connection from %s logs in, with the password left in its file',
    async (...from) => {
      const { cwd, password, plumline } = moveIn();
      expect(await plumline('import', ...from, '--dry-run')).toMatchObject({ status: 'planned' });
      const { imported } = await plumline('import', ...from);
      expect(imported).toHaveLength(1);
      const copied = await plumline(
        'copy',
        '--from',
        imported[0].name,
        '--query',
        'SELECT 1 AS n',
        '--to',
        'out.csv',
      );
      expect(copied).toMatchObject({ exit: 0, rowsWritten: 1 });
      expect(everythingIn(join(cwd, 'home'))).not.toContain(password);
      expect((await plumline('import', ...from)).imported).toEqual([]);
    },
  );

  it('a gpload control file runs under its name, and what was left out is listed', async () => {
    const { host, port, user, write, plumline } = moveIn();
    const table = await db.table('id int, name text');
    write('data.txt', '1|a\n2|b\n');
    const INPUT = [{ SOURCE: { FILE: ['data.txt'] } }, { DELIMITER: '|' }, { FILL_MISSING_FIELDS: true }];
    const login = { HOST: host, PORT: Number(port), USER: user, DATABASE: db.name };
    write('nightly.yml', JSON.stringify({ ...login, GPLOAD: { INPUT, OUTPUT: [{ TABLE: table }] } }));

    const { notCarried } = await plumline('import', 'gpload', 'nightly.yml');
    expect(notCarried.map(({ message }) => message).join()).toContain('FILL_MISSING_FIELDS');
    expect(await plumline('run', 'nightly')).toMatchObject({ exit: 0 });
    expect((await db.rows(table)).join(' ')).toBe('1,a 2,b');
  });

  it("an incremental load goes on from onETL's mark", async () => {
    const { write, plumline } = moveIn();
    const [source, target] = [await db.table('id int', 'VALUES (1), (2), (3)'), await db.table('id int')];
    const mark = {
      name: 'orders_id',
      entity: `public.${source}`,
      expression: 'id',
      type: 'column_int',
      value: 2,
    };
    write('mark.yml', JSON.stringify([mark]));

    await plumline('import', 'onetl', 'mark.yml');
    const ends = ['--from', db.url, '--from-table', source, '--to', db.url, '--to-table', target];
    await plumline('copy', ...ends, '--strategy', 'incremental', '--hwm', 'id', '--hwm-name', 'orders_id');
    expect(await db.rows(target)).toEqual([['3']]);
  });
});
