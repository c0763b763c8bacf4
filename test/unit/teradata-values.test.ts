import { describe, expect, it } from 'vitest';
import { binderOf } from '../../core/databases/teradata/bind-values';
import { dialect } from '../../core/databases/teradata/dialect';
import { logonOf, portToTunnel, throughTunnel } from '../../core/databases/teradata/logon';
import { rowReader } from '../../core/databases/teradata/read-values';
import { onlyReading } from '../../core/databases/teradata/statements';
import { typeNamed, typeOfMetadata } from '../../core/databases/teradata/types';

const column = (name) => ({ name: 'c', type: typeNamed(name), nullable: true });

describe('Teradata types', () => {
  it.each([
    [{ kind: 'boolean' }, 'BYTEINT', false],
    [{ kind: 'decimal', precision: 38, scale: 10 }, 'DECIMAL(38,10)', false],
    [{ kind: 'decimal' }, 'NUMBER', false],
    [{ kind: 'decimal', precision: 50, scale: 2 }, 'VARCHAR(4000) CHARACTER SET UNICODE', true],
    [{ kind: 'real' }, 'FLOAT', false],
    [{ kind: 'text', length: 20 }, 'VARCHAR(20) CHARACTER SET UNICODE', false],
    [{ kind: 'text', length: 40_000 }, 'CLOB CHARACTER SET UNICODE', false],
    [{ kind: 'timestamptz', precision: 3 }, 'TIMESTAMP(3) WITH TIME ZONE', false],
    [{ kind: 'binary' }, 'BLOB', false],
    [{ kind: 'uuid' }, 'VARCHAR(36) CHARACTER SET UNICODE', true],
    [{ kind: 'json' }, 'CLOB CHARACTER SET UNICODE', true],
    [typeNamed('period(date)'), 'PERIOD(DATE)', false],
  ])('for %j are %s', async (type, name, asText) => {
    expect(await dialect.columnType(type)).toMatchObject({ type: { native: { name } }, asText });
  });

  it.each([
    [{ TypeName: 'NUMBER', Precision: 40, Scale: 0 }, { kind: 'decimal' }, 'NUMBER'],
    [
      { TypeName: 'CHAR', MaxCharacterCount: 3, ServerCharsetCode: 1 },
      { kind: 'text', length: 3 },
      'CHAR(3) CHARACTER SET LATIN',
    ],
    [{ TypeName: 'TIMESTAMP', Scale: 0 }, { kind: 'timestamp', precision: 0 }, 'TIMESTAMP(0)'],
    [{ TypeName: 'TIME WITH TIME ZONE', Scale: 2 }, { kind: 'other' }, 'TIME(2) WITH TIME ZONE'],
    [{ TypeName: 'INTERVAL DAY TO SECOND' }, { kind: 'other' }, 'INTERVAL DAY(4) TO SECOND'],
    [{ TypeName: 'SYSUDTLIB.ST_GEOMETRY' }, { kind: 'other' }, 'SYSUDTLIB.ST_GEOMETRY'],
  ])('described as %j are %j', (metadata, type, name) => {
    expect(typeOfMetadata(metadata)).toEqual({ ...type, native: { family: 'teradata', name } });
  });

  it('typed in a mapping are a type and nothing else', async () => {
    expect(await dialect.parseType(' decimal ( 18 , 2 )')).toMatchObject({ precision: 18, scale: 2 });
    expect((await dialect.parseType('timestamp (3) with time zone')).kind).toBe('timestamptz');
    await expect(dialect.parseType('INTEGER, b INTEGER')).rejects.toMatchObject({ code: 'unknown-type' });
  });
});

describe('a value on its way to Teradata', () => {
  it.each([
    ['BYTEINT', 't', 1n],
    ['BIGINT', '-9223372036854775808', -(2n ** 63n)],
    ['DECIMAL(5,2)', '-001.500', '-1.5'],
    ['NUMBER', '1.5e-7', '0.00000015'],
    ['NUMBER', '12e3', '12000'],
    ['FLOAT', '0.30000000000000004', 0.1 + 0.2],
    ['TIME(3)', '10:00:00.5', '10:00:00.500'],
    ['TIMESTAMP(0)', '2024-01-02 03:04:00', '2024-01-02 03:04:00'],
    ['TIMESTAMP(6) WITH TIME ZONE', '2024-01-02 03:04:05+03', '2024-01-02 00:04:05.000000+00:00'],
  ])('of type %s, %s, is bound exactly', (type, text, bound) => {
    expect(binderOf(column(type))(text)).toEqual(bound);
  });

  it.each([
    ['BYTEINT', '128'],
    ['INTEGER', '1.5'],
    ['INTEGER', ''],
    ['DECIMAL(5,2)', '1.005'],
    ['DECIMAL(5,2)', '1000'],
    ['NUMBER', '1'.repeat(39)],
    ['NUMBER', 'NaN'],
    ['FLOAT', 'Infinity'],
    ['DATE', 'infinity'],
    ['DATE', '0044-03-15 BC'],
    ['DATE', '10000-01-01'],
    ['TIMESTAMP(0)', '2024-01-02 03:04:05.5'],
    ['VARCHAR(3)', 'abcd'],
    ['BLOB', '\\xzz'],
  ])('of type %s, %s, is refused and not changed', (type, text) => {
    expect(binderOf(column(type))(text)).toBeUndefined();
  });
});

it('a value from Teradata reads as PostgreSQL prints it', () => {
  const types = [
    'DECIMAL(3,2)',
    'DECIMAL(3)',
    'TIME(6)',
    'TIMESTAMP(6)',
    'TIMESTAMP(2) WITH TIME ZONE',
    'CHAR(2)',
    'VARCHAR(2)',
    'BYTE(2)',
  ];
  const values = [
    '-.50',
    '5.',
    '10:00:10.000000',
    '2024-01-10 00:00:00.250800',
    '2024-01-01 01:00:00.10+03:00',
    'я     ',
    'a ',
    Uint8Array.of(0, 255),
  ];
  expect(rowReader(types.map(column))(values)).toEqual([
    '-0.50',
    '5',
    '10:00:10',
    '2024-01-10 00:00:00.2508',
    '2023-12-31 22:00:00.1+00',
    'я',
    'a ',
    '\\x00ff',
  ]);
});

describe('a statement that may only read', () => {
  it.each([
    'sel 1;',
    "LOCKING ROW FOR ACCESS SELECT 'a;b'",
    '-- note\n(SELECT 1)',
    'LOCK TABLE "a".b FOR ACCESS SEL 1',
  ])('can be %j', (sql) => {
    expect(onlyReading(sql)).toBe(sql.replace(/;$/, ''));
  });

  it.each([
    'DELETE FROM t',
    'SELECT 1; DELETE FROM t',
    'LOCKING t FOR ACCESS INSERT INTO u SELECT 1',
    'SELECT AND CONSUME TOP 1 * FROM queue',
    'SELECT 1 {fn teradata_write_csv(out.csv)}',
    'SELECT 1 /* /* */ ; DELETE FROM t /* */ */ + 1',
  ])('cannot be %j', (sql) => {
    expect(() => onlyReading(sql)).toThrow(/Only one statement that reads|unpaired/);
  });
});

describe('the logon', () => {
  const logon = (more) =>
    logonOf({
      name: 'td',
      secrets: { password: 'p' },
      settings: { engine: 'teradata', host: 'td.example', ...more },
    });

  it('keeps exact values and ANSI mode, whatever the connection says', () => {
    expect(
      logon({
        parameters: { TMODE: 'TERA', teradata_values: 'true', LOGMECH: 'LDAP' },
        tls: { mode: 'verify-full' },
      }),
    ).toMatchObject({
      dbs_port: '1025',
      tmode: 'ANSI',
      teradata_values: 'false',
      logmech: 'LDAP',
      sslmode: 'VERIFY-FULL',
    });
  });

  it('through a tunnel tries only the tunnel, and keeps TLS where it is required', () => {
    const near = { host: '127.0.0.1', port: 50000 };
    const [plain, secure] = [logon({}), logon({ tls: { mode: 'require' } })];
    expect([portToTunnel(plain), portToTunnel(secure)]).toEqual([1025, 443]);
    expect(throughTunnel(plain, near)).toMatchObject({
      dbs_port: '50000',
      cop: 'false',
      sslmode: 'DISABLE',
      encryptdata: 'true',
    });
    expect(throughTunnel(secure, near)).toMatchObject({ https_port: '50000', sslmode: 'REQUIRE' });
  });
});
