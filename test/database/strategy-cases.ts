import { expect, it } from 'vitest';
import { uniqueName } from '../support/databases';
import { codesOf, marks, run } from '../support/run';

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => String(from + i));
const january = range(1, 31).map((day) => `2024-01-${day.padStart(2, '0')}`);
const INSTANT = '2024-01-02 10:00:00.250875';

const incremental = (more = {}) => ({ kind: 'incremental', ...more });
const snapshots = (step, more = {}) => ({ kind: 'snapshot-batch', step, ...more });
const increments = (step, more = {}) => ({ kind: 'incremental-batch', step, ...more });

/**
 * What each strategy reads of `values`, a column of `type` (integer by default), from the mark `stored`.
 * `reads` has the rows of each batch, `after` is the mark afterwards, and the target refuses the value `refused`.
 */
// prettier-ignore
const CASES = [
  { name: 'a first incremental run reads all', strategy: incremental(), values: range(0, 50), reads: [51], after: '50' },
  { name: 'the next reads what is above the mark', strategy: incremental(), values: [...range(0, 50), ...range(60, 110)], stored: '50', reads: [51], after: '110' },
  { name: 'a failed write leaves the mark', strategy: incremental(), values: [...range(0, 50), ...range(60, 110)], stored: '50', refused: '100', reads: [], after: '50' },
  { name: 'nothing new reads nothing', strategy: incremental(), values: range(0, 50), stored: '50', reads: [], after: '50' },
  { name: 'an empty source stores no mark', strategy: incremental(), values: [], reads: [] },
  { name: 'an offset reads again', strategy: incremental({ offset: '111' }), values: [...range(0, 50), ...range(60, 110)], stored: '110', reads: [102], after: '110' },
  { name: 'a first run ignores the offset', strategy: incremental({ offset: '5' }), values: range(0, 50), reads: [51], after: '50' },
  { name: 'a mark beyond the data warns', strategy: incremental(), values: range(0, 30), stored: '50', reads: [], after: '50', warning: 'mark-beyond-data' },
  { name: 'NULLs are counted and never read', strategy: incremental(), values: ['1', '2', null], reads: [2], after: '2', warning: 'hwm-nulls' },
  { name: 'a fraction is no mark', strategy: incremental(), type: 'DECIMAL(5,1)', values: ['1.1', '2.2'], error: 'hwm-type' },
  { name: 'text is no mark', strategy: incremental(), type: 'VARCHAR(5)', values: ['1', '2'], error: 'hwm-type' },
  { name: 'microseconds are stored', strategy: incremental(), type: 'TIMESTAMP(6)', values: [INSTANT], reads: [1], after: INSTANT },
  { name: 'and that instant is not read twice', strategy: incremental(), type: 'TIMESTAMP(6)', values: [INSTANT], stored: INSTANT, reads: [], after: INSTANT },
  { name: 'all 64 bits are stored', strategy: incremental(), type: 'BIGINT', values: ['9223372036854775806', '9223372036854775807'], stored: '9223372036854775806', reads: [1], after: '9223372036854775807' },
  { name: 'batches step over a gap', strategy: snapshots('10'), values: [...range(0, 20), ...range(25, 45)], reads: [11, 10, 6, 10, 5] },
  { name: 'a stop cuts a batch short', strategy: snapshots('50', { stop: '10' }), values: range(0, 100), reads: [11] },
  { name: 'equal values are one batch', strategy: snapshots('10'), values: ['7', '7'], reads: [2] },
  { name: 'a step of 0 is refused', strategy: snapshots('0'), values: range(1, 100), error: 'invalid-spec' },
  { name: 'a negative step is refused', strategy: snapshots('-10'), values: range(1, 100), error: 'invalid-spec' },
  { name: 'a first batched run starts at the data', strategy: increments('20'), values: range(0, 40), reads: [21, 20], after: '40' },
  { name: 'an empty batch does not end the run', strategy: increments('30'), values: [...range(0, 40), ...range(90, 130)], stored: '40', reads: [0, 11, 30], after: '130' },
  { name: 'batches take an offset', strategy: increments('100', { offset: '91' }), values: [...range(0, 40), ...range(50, 90)], stored: '90', reads: [82], after: '90' },
  { name: 'a failed batch keeps the earlier ones', strategy: increments('20'), values: range(0, 100), stored: '40', refused: '70', reads: [20], after: '60' },
  { name: 'dates step by days', strategy: increments('5 days', { offset: '1 day', stop: '2024-01-20' }), type: 'DATE', values: january, stored: '2024-01-10', reads: [5, 5, 1], after: '2024-01-20' },
  { name: 'an offset never moves the mark back', strategy: incremental({ offset: '10' }), values: [], stored: '50', reads: [], after: '50' },
  { name: 'a stop never moves it past the data', strategy: increments('10', { stop: '50' }), values: range(0, 5), reads: [6], after: '5' },
  { name: 'a mark beyond the data runs no batch', strategy: increments('10'), values: range(0, 30), stored: '50', reads: [], after: '50', warning: 'mark-beyond-data' },
  { name: 'a start equal to the stop reads it', strategy: snapshots('10', { start: '5', stop: '5' }), values: range(0, 10), reads: [1] },
  { name: 'a hundred batches are fine', strategy: snapshots('10'), values: range(0, 1000), reads: [11, ...Array(99).fill(10)] },
  { name: 'an absurd number of batches is refused', strategy: snapshots('1'), values: ['0', '20000'], error: 'too-many-batches' },
];

const markTypeFor = (type) => ({ DATE: 'date', 'TIMESTAMP(6)': 'timestamp' })[type] ?? 'integer';

/** Every case, from the source that `sourceOf(type, values)` gives, with its column `v`, into a table of `target`. */
export function itReadsByEveryStrategy(sourceOf, target) {
  it.each(CASES)(
    '$name',
    async ({ strategy, type = 'INTEGER', values, stored, refused, reads = [], ...expected }) => {
      const source = await sourceOf(type, values);
      const table = await target.table(`v ${type} ${refused ? `CHECK (v <> ${refused})` : ''}`);
      const hwmName = strategy.kind.startsWith('incremental') ? uniqueName('mark') : undefined;
      if (stored)
        await marks.set(
          { name: hwmName, type: markTypeFor(type), value: stored, entity: '', expression: '' },
          'user',
        );

      const result = await run({
        source,
        target: target.end(table),
        strategy: { ...strategy, hwm: 'v', hwmName },
      });

      expect(result.error?.code).toEqual(refused ? expect.any(String) : expected.error);
      const total = reads.reduce((sum, rows) => sum + rows, 0);
      const arrived = (await target.rows(table)).flat();
      expect([result.rowsWritten, arrived.length]).toEqual([total, total]);
      const first = values.indexOf(arrived[0]);
      expect(arrived).toEqual(values.slice(first, first + total));
      if (strategy.step) expect(result.batches ?? []).toEqual(reads);
      if (expected.after && total > 0) expect(arrived.at(-1)).toBe(expected.after);
      expect(hwmName && (await marks.get(hwmName))?.mark?.value).toBe(expected.after);
      expect(codesOf(result).filter((code) => /^(hwm|mark)-/.test(code))).toEqual(
        expected.warning ? [expected.warning] : [],
      );
    },
  );
}
