import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkStrategy } from '../../core/strategies/check-strategy';
import { formatMark, normaliseMark, parseMark } from '../../core/strategies/mark-value';
import { windowCondition } from '../../core/strategies/window-condition';
import { planWindows } from '../../core/strategies/windows';

const SEEDED = { seed: 4, numRuns: 300 };
const mark = (value, more = {}) => ({
  name: 'm',
  type: 'integer',
  value,
  entity: 'sales.orders',
  expression: 'id',
  ...more,
});
const plan = (strategy, input) =>
  planWindows({
    strategy: { hwm: 'id', ...strategy },
    type: 'integer',
    entity: 'sales.orders',
    nulls: 0,
    ...input,
  });
const ends = (step, type, min, max) =>
  plan({ kind: 'snapshot-batch', step }, { type, min, max }).windows.map(({ to }) => to);

describe('windows', () => {
  it('hold each value above the mark exactly once, and move the mark forward to the data and no further', () => {
    const small = fc.bigInt({ min: -60n, max: 60n });
    const cases = fc.record({
      base: fc.constantFrom(0n, 2n ** 63n - 61n, 60n - 2n ** 63n),
      values: fc.array(small, { minLength: 1 }),
      stored: fc.option(small, { nil: undefined }),
      step: fc.option(fc.integer({ min: 1, max: 50 }), { nil: undefined }),
      offset: fc.bigInt({ min: 0n, max: 20n }),
    });
    const holds = ({ from, to }, value) =>
      value <= BigInt(to) && (!from || value > BigInt(from.value) - (from.included ? 1n : 0n));
    fc.assert(
      fc.property(cases, ({ base, step, offset, ...drawn }) => {
        const values = drawn.values.map((value) => base + value).sort((a, b) => (a < b ? -1 : 1));
        const stored = drawn.stored === undefined ? undefined : base + drawn.stored;
        const { windows } = plan(
          {
            kind: step ? 'incremental-batch' : 'incremental',
            step: step?.toString(),
            offset: String(offset),
          },
          {
            min: String(values[0]),
            max: String(values.at(-1)),
            stored: stored === undefined ? undefined : mark(String(stored)),
          },
        );
        const isNew = (value) => stored === undefined || value > stored - offset;
        expect(values.map((value) => windows.filter((window) => holds(window, value)).length)).toEqual(
          values.map((value) => (isNew(value) ? 1 : 0)),
        );
        const marks = windows.flatMap(({ markAfter }) =>
          markAfter === undefined ? [] : [BigInt(markAfter)],
        );
        expect(marks.filter((value) => stored !== undefined && value <= stored)).toEqual([]);
        expect(marks.at(-1)).toBe(stored === undefined || values.at(-1) > stored ? values.at(-1) : undefined);
      }),
      SEEDED,
    );
  });

  it('step by months without drifting from the 31st', () => {
    expect(ends('1 month', 'date', '2024-01-31', '2024-05-01')).toEqual([
      '2024-02-29',
      '2024-03-31',
      '2024-04-30',
      '2024-05-01',
    ]);
  });

  it('step by durations of several units, in UTC', () => {
    expect(ends('1h 30m', 'timestamptz', '2024-03-31 02:00:00.5+03', '2024-03-31 01:00:00+00')).toEqual([
      '2024-03-31 00:30:00.5+00',
      '2024-03-31 01:00:00+00',
    ]);
  });

  it('number 10,000 at most, and the refusal names a step that works', () => {
    expect(ends('1', 'integer', '0', '10000')).toHaveLength(10_000);
    expect(() => ends('1', 'integer', '0', '10001')).toThrow(
      expect.objectContaining({
        notice: expect.objectContaining({
          hint: expect.objectContaining({ en: expect.stringContaining('--step 1000.') }),
        }),
      }),
    );
  });

  it('cannot end at infinity, unless a stop comes first', () => {
    const data = { type: 'date', min: '2024-01-01', max: 'infinity' };
    expect(() => plan({ kind: 'incremental' }, data)).toThrow(/holds the value infinity/);
    expect(plan({ kind: 'snapshot', stop: '2024-02-01' }, data).windows).toEqual([{ to: '2024-02-01' }]);
  });

  it('become SQL in which an expression keeps its own brackets', () => {
    const window = { from: { value: '1', included: false }, to: '9' };
    expect(windowCondition('id', window, String)).toBe('id > 1 AND id <= 9');
    expect(windowCondition('a + b', { to: '9' }, String)).toBe('(a + b) <= 9');
  });
});

describe('a stored mark', () => {
  const from = (stored, input = {}) =>
    plan({ kind: 'incremental' }, { min: '1', max: '9', stored, ...input });

  it('of another table or type is an error, and of another expression a warning', () => {
    expect(() => from(mark('5', { entity: 'sales.returns' }))).toThrow(/belongs to sales\.returns/);
    expect(() => from(mark('5', { entity: 'old.orders' }))).toThrow(/belongs to old\.orders/);
    expect(() => from(mark('2024-01-01', { type: 'date' }))).toThrow(/has type date/);
    expect(from(mark('5', { expression: 'code' })).warnings).toMatchObject([
      { code: 'hwm-expression-changed' },
    ]);
  });

  it.each([
    ['orders', 'sales.orders'],
    ['sales.orders', '"Sales"."Orders"'],
    ['', 'sales.orders'],
  ])('imported or set for "%s" fits %s', (entity, wanted) => {
    expect(from(mark('5', { entity }), { entity: wanted }).windows[0].from.value).toBe('5');
  });

  it('set by hand takes the type of its first run', () => {
    const stored = mark('2024-01-05', { type: 'date', entity: '', expression: '' });
    const found = from(stored, { type: 'timestamp', min: '2024-01-01 00:00:00', max: '2024-01-09 00:00:00' });
    expect([found.windows[0].from.value, found.warnings]).toEqual(['2024-01-05 00:00:00', []]);
  });
});

describe('mark values', () => {
  it.each(['date', 'timestamp', 'timestamptz'])(
    'of type %s survive printing, before Christ and after 9999 too',
    (type) => {
      const scale = type === 'date' ? 1n : 86_400_000_000n;
      fc.assert(
        fc.property(fc.bigInt({ min: -2_400_000n * scale, max: 100_000_000n * scale }), (position) => {
          expect(parseMark(formatMark(position, type), type)).toBe(position);
        }),
        SEEDED,
      );
    },
  );

  it.each([
    ['+007', 'integer', '7'],
    ['2024-02-29', 'timestamp', '2024-02-29 00:00:00'],
    ['2024-01-01T01:00:10.500+05:30', 'timestamptz', '2023-12-31 19:30:10.5+00'],
  ])('typed as %s are stored in one spelling', (typed, type, stored) => {
    expect(normaliseMark(typed, type)).toBe(stored);
  });

  it.each([
    ['1.5', 'integer'],
    ["1'; --", 'integer'],
    ['2023-02-29', 'date'],
    ['2024-01-00', 'date'],
    ['2024-01-01 10:00', 'date'],
    ['2024-01-01 24:00', 'timestamp'],
    ['2024-01-01 10:00+03', 'timestamp'],
  ])('such as %s are no %s', (typed, type) => {
    expect(() => normaliseMark(typed, type)).toThrow(/is not a valid/);
  });
});

describe('options', () => {
  it.each([
    [{ kind: 'incremental' }, 'needs --hwm'],
    [{ kind: 'snapshot-batch', hwm: 'id' }, 'needs --step'],
    [{ kind: 'snapshot', hwm: 'id' }, '--hwm would have no effect'],
    [{ kind: 'incremental', hwm: 'id', step: '5' }, '--step would have no effect'],
    [{ kind: 'incremental', hwm: 'id', offset: '-1' }, 'not a valid offset'],
    [{ kind: 'snapshot-batch', hwm: 'id', step: '0 days' }, 'not a valid step'],
  ])('%j are refused before any connection: %s', (strategy, words) => {
    expect(() => checkStrategy(strategy)).toThrow(words);
  });

  it('must suit the type of the mark', () => {
    expect(() => ends('5 days', 'integer', '1', '2')).toThrow(/not a valid step/);
    expect(() => ends('12h', 'date', '2024-01-01', '2024-01-02')).toThrow(/not a valid step/);
    expect(() => plan({ kind: 'snapshot', start: '9', stop: '1' }, {})).toThrow(/lies after the stop/);
  });
});
