import { expect, test } from 'vitest';
import { releaseOf } from '../../core/databases/greenplum/release';
import { firstKeyword, isOrdered, oneStatement, wholeExpression } from '../../core/databases/sql-text';

test.each([
  [`SELECT ';' AS "a;b"; -- the end;\n`, `SELECT ';' AS "a;b"`],
  [`SELECT $x$ ; ) $x$, E'\\'; (' /* a /* nested ; */ one */;;`, `SELECT $x$ ; ) $x$, E'\\'; ('`],
  [`SELECT 'it''s', a$b$c FROM t`, `SELECT 'it''s', a$b$c FROM t`],
])('%j is one statement', (typed, statement) => expect(oneStatement(typed)).toBe(statement));

test.each(['SELECT 1; SELECT 2', '-- nothing', 'SELECT 1) x, (SELECT 2', 'SELECT 1 /* open'])(
  '%j is not',
  (typed) => {
    expect(() => oneStatement(typed)).toThrow();
  },
);

test('a backslash ends nothing in an ordinary string', () => {
  expect(wholeExpression(`path = 'D:\\' AND (n = 1)`)).toContain('D:');
});

test.each([
  ['SELECT * FROM t ORDER\n BY 1', true],
  ['(SELECT * FROM t order by 1)', true],
  ['SELECT 1 UNION (SELECT 2) ORDER BY 1', true],
  ['SELECT rank() OVER (ORDER BY a) FROM t', false],
  [`SELECT 'order by' FROM (SELECT * FROM t ORDER BY 1) s -- order by`, false],
])('%j is ordered: %s', (query, ordered) => expect(isOrdered(query)).toBe(ordered));

test('the first keyword is found behind comments and brackets', () => {
  expect(firstKeyword('/* delete */ ( Select 1)')).toBe('select');
});

test.each([
  ['PostgreSQL 8.3.23 (Greenplum Database 5.28.1 build commit:0)', 80323, ['Greenplum 5.28.1', 5, false]],
  ['PostgreSQL 9.4.24 (Greenplum Database 6.12.0 build dev)', 90424, ['Greenplum 6.12.0', 6, false]],
  ['PostgreSQL 9.4.26 (Greengage Database 6.28.2 build dev)', 90426, ['Greengage 6.28.2', 6, true]],
  [
    'PostgreSQL 12.12 (Greenplum Database 7.2.1-WHPG build dev) WarehousePG',
    120012,
    ['WarehousePG 7.2.1', 7, true],
  ],
  ['PostgreSQL 14.4 (Apache Cloudberry 2.0.0-incubating build 1)', 140004, ['Cloudberry 2.0.0', 7, true]],
  ['PostgreSQL 14.4 (Cloudberry Database 1.6.0 build 1)', 140004, ['Cloudberry 1.6.0', 7, true]],
  ['PostgreSQL 18.1 on x86_64-pc-linux-gnu', 180001, []],
])('%s is recognised', (banner, version, expected) => {
  expect(Object.values(releaseOf({ banner, version }) ?? {})).toEqual(expected);
});
