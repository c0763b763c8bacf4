import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cliJson, everythingIn, testFolder } from '../support/cli';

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
