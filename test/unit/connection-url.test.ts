import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { connectionSettingsSchema } from '../../core/connections/settings';
import { parseConnectionUrl } from '../../core/connections/url';
import { withoutPassword } from '../../core/connections/url-parts';
import { PlumlineError } from '../../core/errors/plumline-error';
import { fuzzing } from '../support/fuzz';

const { parameters, timeout } = fuzzing(1000);

function refusal(url: string) {
  try {
    parseConnectionUrl(url);
  } catch (error) {
    if (error instanceof PlumlineError) return error.notice;
    throw error;
  }
}

describe('a connection URL', () => {
  const postgres = { engine: 'postgres', host: 'db' };
  it.each([
    ['postgres://etl@db:6432/shop', { ...postgres, port: 6432, user: 'etl', database: 'shop' }],
    [' POSTGRESQL://db/ \n', postgres],
    ['greenplum://db/%D1%81%D0%BA%D0%BB%D0%B0%D0%B4', { engine: 'greenplum', host: 'db', database: 'склад' }],
    ['postgres://[2001:db8::1]:5433', { ...postgres, host: '2001:db8::1', port: 5433 }],
    ['postgres://[fe80::1%25en0]', { ...postgres, host: 'fe80::1%en0' }],
    [
      'postgres://%2Fvar%2Frun%2Fpostgresql/shop',
      { ...postgres, host: '/var/run/postgresql', database: 'shop' },
    ],
    ['postgres:///shop?host=/tmp&port=5440', { ...postgres, host: '/tmp', port: 5440, database: 'shop' }],
    ['postgres://db/shop?user=etl@corp', { ...postgres, user: 'etl@corp', database: 'shop' }],
    ['postgres://etl@corp@db', { ...postgres, user: 'etl@corp' }],
    ['postgres://db/a@b', { ...postgres, database: 'a@b' }],
    ['postgres://[::1]/a@b', { ...postgres, host: '::1', database: 'a@b' }],
    [
      'postgres://db?options=-c%20work_mem%3D1GB',
      { ...postgres, parameters: { options: '-c work_mem=1GB' } },
    ],
    [
      'postgres://db?sslmode=verify-full&sslrootcert=ca.pem&sslcert=me.pem&sslkey=me.key',
      {
        ...postgres,
        tls: { mode: 'verify-full', rootCertificate: 'ca.pem', certificate: 'me.pem', key: 'me.key' },
      },
    ],
    ['postgres://db?ssl=true', { ...postgres, tls: { mode: 'require' } }],
    [
      'jdbc:postgresql://db/shop?ssl=true&currentSchema=sales&prepareThreshold=0',
      {
        ...postgres,
        database: 'shop',
        tls: { mode: 'verify-full' },
        parameters: { options: '-c search_path=sales' },
      },
    ],
    [
      'jdbc:pivotal:greenplum://db:5432;DatabaseName=dwh',
      { engine: 'greenplum', host: 'db', port: 5432, database: 'dwh' },
    ],
    [
      'jdbc:teradata://td/DATABASE=mart,DBS_PORT=1026,LOGMECH=LDAP,CHARSET=UTF8',
      { engine: 'teradata', host: 'td', port: 1026, database: 'mart', parameters: { logmech: 'LDAP' } },
    ],
    [
      'teradata://td/mart?sslmode=REQUIRE',
      { engine: 'teradata', host: 'td', database: 'mart', parameters: { sslmode: 'REQUIRE' } },
    ],
  ])('%s is read', (url, settings) => {
    expect(parseConnectionUrl(url)).toEqual({ settings, secrets: {} });
  });

  it.each([
    'p@ss',
    'a/b+c=',
    'x#y',
    'what?',
    'a?b=c',
    'a:b:c',
    '100%',
    '12/34',
    'p@ss/w?rd#',
    'па роль',
    '[x]',
    'a,b',
  ])('takes the password %s as it was pasted', (password) => {
    const url = `postgres://etl:${password}@db:5432/shop?sslmode=require`;
    const { settings, secrets } = parseConnectionUrl(url);
    expect([settings.user, secrets.password, settings.host, settings.database]).toEqual([
      'etl',
      password,
      'db',
      'shop',
    ]);
    expect(withoutPassword(url)).toBe('postgres://etl@db:5432/shop?sslmode=require');
  });

  it.each([
    ['postgres://db/shop?password=p@ss&user=etl', 'p@ss', 'postgres://db/shop?user=etl'],
    ['postgres://db?pass%77ord=x', 'x', 'postgres://db'],
    ['jdbc:postgresql://db/shop?user=etl&password=a+b', 'a b', 'jdbc:postgresql://db/shop?user=etl'],
    ['jdbc:postgresql://db/shop?ssl&password=x', 'x', 'jdbc:postgresql://db/shop?ssl'],
    ["jdbc:teradata://td/USER=etl,PASSWORD='a,b''c'", "a,b'c", 'jdbc:teradata://td/USER=etl'],
    ['jdbc:pivotal:greenplum://db;User=etl;Password=x', 'x', 'jdbc:pivotal:greenplum://db;User=etl'],
  ])('gives up the password among the parameters of %s', (url, password, shown) => {
    expect(parseConnectionUrl(url).secrets).toEqual({ password });
    expect(withoutPassword(url)).toBe(shown);
  });

  it.each([
    ['mysql://etl:SECRET@db/shop', 'invalid-url', /must begin with/],
    ['postgres://etl:SECRET@db:99999', 'invalid-url', /port/],
    ['postgres://etl:SECRET/shop', 'invalid-url', /port/],
    ['postgres://etl:SECRET@::1/shop', 'invalid-url', /square brackets/],
    ['postgres://db?sslmod=require', 'invalid-url', /parameter number 1/],
    ['postgres://db?password=a&SECRET', 'invalid-url', /parameter number 2/],
    ['postgres://etl:SECRET@db?sslmode=strict', 'invalid-connection-setting', /verify-full/],
    ['postgres://etl:SECRET@one:1,two:2/shop', 'several-hosts', /several hosts/],
    ['teradata://td?logdata=SECRET', 'secret-in-parameters', /logdata/],
    ['teradata:///mart', 'invalid-url', /host/],
  ])('%s is refused without being quoted', (url, code, cause) => {
    expect(refusal(url)).toMatchObject({ code, message: { en: expect.stringMatching(cause) } });
    expect(JSON.stringify(refusal(url))).not.toContain('SECRET');
  });

  it('gives back any user, password and database that were percent-encoded', { timeout }, () => {
    const text = fc.string({ unit: 'grapheme', minLength: 1 });
    const property = fc.property(text, text, text, (user, password, database) => {
      const [u, p, d] = [user, password, database].map(encodeURIComponent);
      const url = `postgres://${u}:${p}@db/${d}`;
      expect(parseConnectionUrl(url)).toEqual({
        settings: { ...postgres, user, database },
        secrets: { password },
      });
      expect(withoutPassword(url)).toBe(`postgres://${u}@db/${d}`);
    });
    fc.assert(property, parameters);
  });

  const pieces = fc.constantFrom(
    ...":/@?&=#%[],;' ".split(''),
    'db',
    '5432',
    '::1',
    '%40',
    'sslmode=',
    'user=',
    'password=',
    'я',
  );
  const junk = fc.array(pieces, { maxLength: 12 }).map((parts) => parts.join(''));

  it('is read into valid settings or refused in words, whatever it holds', { timeout }, () => {
    const scheme = fc.constantFrom(
      'postgres',
      'teradata',
      'jdbc:postgresql',
      'jdbc:teradata',
      'jdbc:pivotal:greenplum',
    );
    const property = fc.property(scheme, junk, (name, rest) => {
      const url = `${name}://${rest}`;
      if (!refusal(url)) connectionSettingsSchema.parse(parseConnectionUrl(url).settings);
    });
    fc.assert(property, parameters);
  });

  it('never shows a password that was pasted unescaped, whatever it holds', { timeout }, () => {
    const property = fc.property(junk, junk, (before, after) => {
      // With this in its password, a URL is a valid one with a parameter, and is read as such.
      fc.pre(!/(^\d+|@).*\?.*(user|sslmode|password)=/.test(`${before}SECRET${after}`));
      const url = `postgres://etl:${before}SECRET${after}@db/shop`;
      expect(
        JSON.stringify(refusal(url) ?? [withoutPassword(url), parseConnectionUrl(url).settings]),
      ).not.toContain('SECRET');
    });
    fc.assert(property, parameters);
  });
});
