import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sift } from '../../core/databases/sift';
import { decodeRows, encodeRows } from '../../core/rows/copy-text';
import { fuzzing } from '../support/fuzz';

const { parameters, timeout } = fuzzing(300);

test(
  'every row is written or named as bad, in order, whatever the server says of the culprit',
  async () => {
    const told = fc.constantFrom('first', 'last', 'nothing', 'wrong');
    await fc.assert(
      fc.asyncProperty(fc.array(fc.boolean(), { maxLength: 60 }), told, async (isBad, tells) => {
        const [written, rejected] = [[], []];
        const attempt = async ({ data }) => {
          const rows = decodeRows(data).map(Number);
          const first = rows.findIndex((row) => isBad[row]);
          if (first < 0) return (written.push(...rows), rows.length);
          return {
            reason: '',
            row: { first, last: rows.findLastIndex((row) => isBad[row]), wrong: first + 1 }[tells],
          };
        };
        const all = isBad.map((_, row) => row);
        const taken = await sift(encodeRows(all.map((row) => [String(row)])), attempt, (row) =>
          rejected.push(row),
        );
        expect(written).toEqual(all.filter((row) => !isBad[row]));
        expect(rejected).toEqual(all.filter((row) => isBad[row]));
        expect(taken).toBe(written.length);
      }),
      parameters,
    );
  },
  timeout,
);
