import { expect, test } from 'vitest';
import { matchColumns, newNames, sourceColumns } from '../../core/transfer/mapping';
import { narrows } from '../../core/transfer/narrowing';

const RULES = { maxNameBytes: 63, reservedColumns: ['xmin'] };
const table = (...names) => ({
  schema: 's',
  name: 't',
  columns: names.map((name) => ({ name, type: { kind: 'text' } })),
});
const match = (headers, target, mapping?) =>
  matchColumns(sourceColumns(headers), mapping, target, RULES).map((column) => column?.name);

test('an exact name is never taken by one that is only alike', () => {
  expect(match(['ID', 'id'], table('id', 'Id'))).toEqual(['Id', 'id']);
});

test('a name that is like two columns matches neither', () => {
  expect(() => match(['Net Sum'], table('net_sum', 'netsum'))).toThrow('no column for "Net Sum"');
});

test('a sign in a name tells columns apart', () => {
  expect(() => match(['amount %'], table('amount'))).toThrow('no column');
});

test('a mapping may swap columns, but not fill one twice', () => {
  const to = (a, b) => [
    { source: 'a', target: a },
    { source: 'b', target: b },
  ];
  expect(match(['a', 'b'], table('a', 'b'), to('b', 'a'))).toEqual(['b', 'a']);
  expect(() => match(['a', 'b'], table('a', 'b'), to('a', 'a'))).toThrow('twice');
  expect(() => newNames(sourceColumns(['a', 'b']), [{ source: 'a', target: 'b' }], RULES)).toThrow('twice');
});

test.each([
  [{ kind: 'decimal', precision: 12, scale: 4 }, { kind: 'decimal', precision: 12, scale: 2 }, true],
  [{ kind: 'decimal', precision: 12, scale: 2 }, { kind: 'decimal' }, false],
  [{ kind: 'bigint' }, { kind: 'double' }, true],
  [{ kind: 'integer' }, { kind: 'double' }, false],
  [{ kind: 'double' }, { kind: 'real' }, true],
  [{ kind: 'timestamp' }, { kind: 'date' }, true],
  [{ kind: 'timestamp' }, { kind: 'timestamp', precision: 0 }, true],
  [{ kind: 'timestamptz' }, { kind: 'timestamp' }, true],
  [{ kind: 'date' }, { kind: 'timestamp', precision: 0 }, false],
])('%j into %j may change a value: %s', (from, to, expected) => expect(narrows(from, to)).toBe(expected));
