import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { completeSaved, completeUrl, expandUrl } from '../../core/connections/libpq-defaults';
import { testFolder } from '../support/cli';

function around(variables = {}, { pgpass = '', services = '' } = {}) {
  const folder = testFolder();
  const env = { PGPASSFILE: join(folder, 'pgpass'), PGSERVICEFILE: join(folder, 'services'), ...variables };
  writeFileSync(env.PGPASSFILE, pgpass, { mode: 0o600 });
  writeFileSync(env.PGSERVICEFILE, services);
  const warnings = [];
  return { env, warnings, warn: (warning) => warnings.push(warning.code) };
}

const services =
  '# ours\n[dwh]\r\nhost=gp\r\nport=6000\nport=1\nuser=loader\npassword=from-service\n\n[bad]\nhots=x\n';

describe('what a URL leaves out', () => {
  it('comes from the PG* variables', async () => {
    const variables = {
      PGHOST: 'db',
      PGPORT: '6432',
      PGUSER: 'etl',
      PGDATABASE: 'other',
      PGPASSWORD: 'x',
      PGSSLMODE: 'require',
    };
    expect(await completeUrl('postgres:///shop', around(variables))).toEqual({
      settings: {
        engine: 'postgres',
        host: 'db',
        port: 6432,
        user: 'etl',
        database: 'shop',
        tls: { mode: 'require' },
      },
      secrets: { password: 'x' },
    });
  });

  it('comes from the service before the variables, and the database is named after the user', async () => {
    const surroundings = around({ PGHOST: 'db', PGPASSWORD: 'x' }, { services });
    expect(await completeUrl('greenplum://me@?service=dwh', surroundings)).toEqual({
      settings: { engine: 'greenplum', host: 'gp', port: 6000, user: 'me', database: 'me' },
      secrets: { password: 'from-service' },
    });
  });

  it('comes from the service that PGSERVICE names, which a saved connection ignores', async () => {
    const surroundings = around({ PGSERVICE: 'dwh' }, { services });
    expect((await completeUrl('postgres://', surroundings)).settings.host).toBe('gp');
    const saved = {
      settings: { engine: 'postgres', host: 'db', user: 'etl', readOnly: true },
      secrets: { ssh: 'k' },
    };
    expect(await completeSaved(saved, surroundings)).toEqual({
      settings: { ...saved.settings, port: 5432, database: 'etl' },
      secrets: { ssh: 'k' },
    });
  });

  it('is an error when the service is unknown or has a bad line', async () => {
    const surroundings = around({}, { services });
    await expect(completeUrl('postgres://?service=none', surroundings)).rejects.toMatchObject({
      code: 'unknown-service',
    });
    await expect(completeUrl('postgres://?service=bad', surroundings)).rejects.toThrow(/Line 10/);
  });

  it("is saved from a service without the service's password, which is looked up at login", async () => {
    const surroundings = around({}, { services });
    const saved = await expandUrl('postgres://?service=dwh', surroundings.env);
    expect(saved).toMatchObject({ settings: { host: 'gp', port: 6000 } });
    expect(JSON.stringify(saved)).not.toContain('from-service');
    expect((await completeSaved(saved, surroundings)).secrets).toEqual({ password: 'from-service' });
  });

  it("is never PostgreSQL's password, for Teradata", async () => {
    expect((await completeUrl('teradata://etl@td', around({ PGPASSWORD: 'x' }))).secrets).toEqual({});
    expect((await completeUrl('teradata://etl@td', around({ TERADATA_PASSWORD: 'y' }))).secrets).toEqual({
      password: 'y',
    });
  });
});

describe('the password file', () => {
  const pgpass = [
    '#db:5432:shop:etl:commented',
    'db:5432:shop',
    String.raw`db:5432:shop:etl:a\:b\\c:surplus`,
    String.raw`\:\:1:*:*:etl:six`,
    'localhost:*:*:*:local',
    String.raw`\*:*:*:*:star`,
    '*:*:*:etl:any ',
  ].join('\r\n');

  it.each([
    ['postgres://etl@db/shop', String.raw`a:b\c`],
    ['postgres://etl@[::1]/shop', 'six'],
    ['postgres://etl@%2Ftmp/shop', 'local'],
    ['postgres://etl@db:6432/shop', 'any '],
    ['postgres://etl:given@db/shop', 'given'],
    ['postgres://other@db/shop', undefined],
  ])('gives %s the password of its first matching line', async (url, password) => {
    expect((await completeUrl(url, around({}, { pgpass }))).secrets.password).toBe(password);
  });

  it.skipIf(process.platform === 'win32')('is ignored, with a warning, when others can read it', async () => {
    const surroundings = around({}, { pgpass });
    chmodSync(surroundings.env.PGPASSFILE, 0o644);
    expect((await completeUrl('postgres://etl@db/shop', surroundings)).secrets).toEqual({});
    expect(surroundings.warnings).toEqual(['password-file-ignored']);
  });
});
