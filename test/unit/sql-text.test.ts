import { expect, test } from 'vitest';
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
