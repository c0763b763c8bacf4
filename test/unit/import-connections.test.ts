import { userInfo } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { codesOf, movingIn } from '../support/import-stores';

const SOURCES = 'DBeaverData/workspace6/General/.dbeaver/data-sources.json';
const plain = (name, configuration = {}, more = {}) => ({
  name,
  provider: 'postgresql',
  driver: 'postgres-jdbc',
  configuration: { host: 'db.example', port: '5432', database: 'sales', user: 'etl', ...configuration },
  ...more,
});
const withDbeaver = (...entries) =>
  movingIn({ [`.local/share/${SOURCES}`]: { connections: { ...entries } } });

describe('connections from DBeaver', () => {
  it.each([
    ['linux', '.local/share/'],
    ['darwin', 'Library/'],
    ['win32', ''],
  ])('are found in the usual place on %s, in every project', async (platform, folder) => {
    const { run } = movingIn(
      {
        [folder + SOURCES]: { connections: { a: plain('first') } },
        [folder + SOURCES.replace('General', 'Other')]: { connections: { b: plain('second') } },
      },
      platform,
    );
    expect((await run('dbeaver')).imported.map(({ name }) => name)).toEqual(['first', 'second']);
  });

  it('take their engine from the driver, and other engines are listed', async () => {
    const { run, kept } = withDbeaver(
      plain('old', { port: 6432, type: 'prod' }, { driver: 'postgres-greenplum-jdbc', 'read-only': true }),
      plain('shift', {}, { driver: 'postgres-redshift-jdbc' }),
      plain('shop', {}, { provider: 'mysql', driver: 'mysql8' }),
    );
    expect(codesOf(await run('dbeaver'))).toEqual(['import-other-engine', 'import-other-engine']);
    expect(kept.connections).toEqual([
      {
        name: 'old',
        environment: 'production',
        settings: {
          engine: 'greenplum',
          host: 'db.example',
          port: 6432,
          database: 'sales',
          user: 'etl',
          readOnly: true,
        },
      },
    ]);
  });

  it('come from the JDBC URL when there is no host, or when the URL was chosen', async () => {
    const { run, kept } = withDbeaver(
      {
        name: 'td',
        provider: 'generic',
        driver: 'teradata',
        configuration: {
          url: 'jdbc:teradata://td.example/DATABASE=dwh,DBS_PORT=1026',
          properties: { LOGMECH: 'LDAP' },
        },
      },
      plain('by url', {
        host: 'localhost',
        configurationType: 'URL',
        url: 'jdbc:postgresql://far.example:5433/dwh',
      }),
    );
    expect(codesOf(await run('dbeaver'))).toEqual(['import-user-missing']);
    expect(kept.connections.map(({ settings }) => settings)).toEqual([
      {
        engine: 'teradata',
        host: 'td.example',
        port: 1026,
        database: 'dwh',
        parameters: { logmech: 'LDAP' },
      },
      { engine: 'postgres', host: 'far.example', port: 5433, database: 'dwh', user: 'etl' },
    ]);
  });

  it('keep an enabled tunnel and TLS, and list what has no equivalent', async () => {
    const ssh = {
      properties: { host: 'gate.example', port: 2222, authType: 'PUBLIC_KEY', keyPath: '/keys/id' },
    };
    const { run, kept } = withDbeaver(
      plain('on', {
        handlers: {
          ssh_tunnel: { enabled: true, ...ssh },
          postgre_ssl: {
            enabled: true,
            properties: { sslMode: 'verify-full', 'ssl.ca.cert': '/keys/ca.pem' },
          },
          socks_proxy: { enabled: true },
        },
      }),
      plain('off', { handlers: { ssh_tunnel: { enabled: false, ...ssh } } }),
    );
    expect(codesOf(await run('dbeaver'))).toEqual(['import-setting-left', 'import-user-missing']);
    expect(kept.connections[0].settings).toMatchObject({
      ssh: { host: 'gate.example', port: 2222, auth: 'key', keyFile: '/keys/id', user: userInfo().username },
      tls: { mode: 'verify-full', rootCertificate: '/keys/ca.pem' },
    });
    expect(kept.connections[1].settings.ssh).toBeUndefined();
  });

  it('never bring a password along', async () => {
    const { run, kept } = withDbeaver(
      plain('a', { password: 's3cret', properties: { sslpassword: 's3cret' } }),
      plain('b', { host: '', url: 'jdbc:postgresql://db.example/sales?password=s3cret' }),
    );
    const report = await run('dbeaver');
    expect(report.imported).toHaveLength(2);
    expect(JSON.stringify([report, kept])).not.toContain('s3cret');
  });

  it('go on past a broken one, and tell namesakes apart', async () => {
    const { run } = withDbeaver(
      plain('dwh', { port: 'none' }),
      plain('dwh'),
      plain('dwh', { port: '1' }),
      null,
    );
    const report = await run('dbeaver');
    expect(report.imported.map(({ name }) => name)).toEqual(['dwh', 'dwh (2)']);
    expect(report.notCarried[0].message.en).toContain('port');
  });

  it('are only listed by a dry run, added once, and never replace what the user has', async () => {
    const { run, kept } = withDbeaver(plain('mine'), plain('new'));
    const mine = { name: 'mine', settings: { engine: 'postgres', host: 'own.example' } };
    kept.connections.push(structuredClone(mine));
    const planned = await run('dbeaver', undefined, true);
    expect(kept.connections).toEqual([mine]);
    expect(await run('dbeaver')).toEqual(planned);
    expect(codesOf(await run('dbeaver'))).toEqual(['import-name-taken', 'import-already-there']);
    expect(kept.connections).toEqual([mine, expect.objectContaining({ name: 'new' })]);
  });

  it('fail by name when the file is missing, damaged or of another kind', async () => {
    const { run } = movingIn({ 'cut.json': '{\n"password": "s3cret" "x"', 'other.json': '[1]' });
    await expect(run('dbeaver')).rejects.toMatchObject({ code: 'import-not-found' });
    await expect(run('dbeaver', 'cut.json')).rejects.toThrow(/cut\.json is not valid JSON: see line 2\.$/);
    await expect(run('dbeaver', 'other.json')).rejects.toMatchObject({ code: 'import-malformed' });
  });
});

describe("connections from PostgreSQL's own files", () => {
  const usual = (name, onWindows) => (process.platform === 'win32' ? `postgresql/${onWindows}` : name);

  it('are made of each line of the password file that names a host', async () => {
    const { run, kept } = movingIn({
      [usual('.pgpass', 'pgpass.conf')]:
        '# work\ndb.example:5432:sales:etl:s3cret\r\n\\:\\:1:*:*:*:s3cret\n*:*:*:etl:s3cret\ns3cret\n',
    });
    const report = await run('pgpass');
    expect(kept.connections).toEqual([
      {
        name: 'sales@db.example',
        settings: { engine: 'postgres', host: 'db.example', port: 5432, database: 'sales', user: 'etl' },
      },
      { name: '::1', settings: { engine: 'postgres', host: '::1' } },
    ]);
    expect(report.notCarried.map(({ code, place }) => [code, place.line])).toEqual([
      ['import-any-host', 4],
      ['import-line-left', 5],
    ]);
    expect(JSON.stringify(report)).not.toContain('s3cret');
  });

  it('remember a password file that lies elsewhere', async () => {
    const { run, kept, home } = movingIn({ passwords: 'db.example:*:*:etl:s3cret\n' });
    await run('pgpass', 'passwords');
    expect(kept.connections[0].settings.parameters).toEqual({ passfile: join(home, 'passwords') });
  });

  it('are made of each service, which keeps its password', async () => {
    const services =
      '[dwh]\nhost=db.example\ndbname=sales\nsslmode=require\npassword=s3cret\n[odd]\nport=x\n';
    const { run, kept } = movingIn({ [usual('.pg_service.conf', '.pg_service.conf')]: services });
    expect(codesOf(await run('pgservice'))).toEqual(['import-refused']);
    expect(kept.connections).toEqual([
      {
        name: 'dwh',
        settings: {
          engine: 'postgres',
          host: 'db.example',
          database: 'sales',
          tls: { mode: 'require' },
          parameters: { service: 'dwh' },
        },
      },
    ]);
    expect(codesOf(await movingIn({ copy: services }).run('pgservice', 'copy'))).toContain(
      'import-password-left',
    );
  });
});
