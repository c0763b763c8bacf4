import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jumpScheme } from '../../core/databases/greenplum/placement/jump-scheme';
import { canHash, createSplitter } from '../../core/databases/greenplum/placement/splitter';
import { decodeRows, encodeRows } from '../../core/rows/copy-text';
import placement from '../data/segment-placement.json';

const TYPE_NAMES = { smallint: 'int2', integer: 'int4', bigint: 'int8', 'varchar(40)': 'varchar' };

describe('placement', () => {
  it.each(placement.cases)('puts $types keys where Greenplum did, by the $hash hash', (recorded) => {
    const key = recorded.types.map((type, index) => ({
      index,
      type: TYPE_NAMES[type] ?? type,
      opclass: recorded.opclasses[index],
    }));
    const rows = recorded.rows.map((row) => row.map((value) => (value === null ? null : String(value))));

    const parts = createSplitter(key, placement.segments)(encodeRows(rows));

    expect(key.every(({ type, opclass }) => canHash(type, opclass))).toBe(true);
    expect(parts.map(({ data }) => decodeRows(data))).toEqual(
      ['0', '1', '2'].map((segment) => rows.filter((row) => row.at(-1) === segment)),
    );
  });

  it('uses the legacy hash where there are no operator classes', () => {
    const block = encodeRows(Array.from({ length: 50 }, (_, id) => [String(id)]));
    const split = (opclass?: string) => createSplitter([{ index: 0, type: 'int4', opclass }], 5)(block);
    expect(split()).toEqual(split('cdbhash_int4_ops'));
    expect(split()).not.toEqual(split('int4_ops'));
  });

  it('refuses types and operator classes whose hash it does not know', () => {
    expect(canHash('interval', 'interval_ops')).toBe(false);
    expect(canHash('constructor', undefined)).toBe(false);
    expect(canHash('int4', 'absolute_int4_ops')).toBe(false);
    expect(canHash('text', 'bpchar_ops')).toBe(false);
  });

  it('jumps as exact 64-bit arithmetic does, for any number of segments', () => {
    function exactJump(hash: number, segments: number) {
      let [key, segment] = [BigInt(hash >>> 0), 0];
      for (
        let next = 0;
        next < segments;
        next = Math.floor((segment + 1) * (2 ** 31 / Number((key >> 33n) + 1n)))
      ) {
        segment = next;
        key = BigInt.asUintN(64, key * 2862933555777941757n + 1n);
      }
      return segment;
    }
    fc.assert(
      fc.property(fc.integer(), fc.integer({ min: 1, max: 4096 }), (hash, segments) => {
        expect(jumpScheme.segment(hash, segments)).toBe(exactJump(hash, segments));
      }),
      { seed: 1, numRuns: 3000 },
    );
  });

  it('deals rows round when there is no key, going on where the last block ended', () => {
    const split = createSplitter([], 3);
    const dealt = (...ids: string[]) =>
      split(encodeRows(ids.map((id) => [id]))).map(({ data }) => String(data));
    expect(dealt('1', '2', '3', '4')).toEqual(['1\n4\n', '2\n', '3\n']);
    expect(dealt('5')).toEqual(['', '5\n', '']);
  });

  it('keeps every row exactly once, whatever stands in the key or is missing from the row', () => {
    const type = fc.constantFrom('int8', 'text', 'bpchar', 'uuid', 'bool', 'date', 'timestamptz', 'numeric');
    const value = fc.oneof(
      fc.constant(null),
      fc.string({ unit: 'binary' }),
      fc.stringMatching(/^[-\d.:e \\\t]*$/),
    );
    const rows = fc.array(fc.array(value, { minLength: 1, maxLength: 3 }));
    fc.assert(
      fc.property(
        type,
        fc.boolean(),
        rows,
        fc.integer({ min: 1, max: 9 }),
        (type, legacy, rows, segments) => {
          const key = [{ index: 1, type, opclass: legacy ? undefined : `${type}_ops` }];
          const parts = createSplitter(key, segments)(encodeRows(rows));
          const sorted = (all) => all.map((row) => JSON.stringify(row)).sort();
          expect(sorted(parts.flatMap(({ data }) => decodeRows(data)))).toEqual(sorted(rows));
          expect(parts.map((part) => part.rows)).toEqual(parts.map(({ data }) => decodeRows(data).length));
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});
