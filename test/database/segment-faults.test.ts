import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { listeningAddresses } from '../../core/gpfdist/listeners';
import { checksumOf, SAMPLE_COLUMNS, sampleRows } from '../support/round-trip';
import { codesOf, file, run, succeed, textOf } from '../support/run';
import { useStandIn } from '../support/stand-in/use-stand-in';

const ROWS = 20_000;
const db = useStandIn();
let table, csv;

beforeAll(async () => {
  table = await db.table(SAMPLE_COLUMNS, sampleRows(ROWS));
  csv = file();
  await succeed({ source: db.end(table), target: csv, route: 'copy' });
});

afterEach(async () => {
  await expect.poll(db.leftovers, { timeout: 10_000 }).toEqual({ sessions: 0, tables: 0 });
  expect(listeningAddresses()).toEqual([]);
});

const sortedLines = (written) => textOf(written).split('\n').sort().join('\n');

function expectFailure(result, code: string) {
  expect(result).toMatchObject({ status: 'failed', target: 'untouched', rowsWritten: 0, error: { code } });
  expect(JSON.stringify(result)).not.toMatch(/plumline-[0-9a-f]{32}/);
}

describe('an unload', () => {
  async function unload(fault, more = {}) {
    db.setFault(fault);
    const target = file();
    return { target, result: await run({ source: db.end(table), target, route: 'gpfdist', ...more }) };
  }

  test.each(['repeat', 'drop', 'break-off', 'delay'])('has each row once despite a %s', async (fault) => {
    const { target, result } = await unload(fault);
    expect(result).toMatchObject({ status: 'done', rowsWritten: ROWS });
    expect(sortedLines(target) === sortedLines(csv)).toBe(true);
  });

  test.each([
    ['skip', 'gpfdist-block-missing', {}],
    ['never', 'count-mismatch', {}],
    ['second-scan', 'gpfdist-second-scan', {}],
    ['stall', 'stalled', { stallSeconds: 1 }],
    ['unreachable', 'gpfdist-unreachable', {}],
  ])('with the fault "%s" fails as %s and leaves no file', async (fault, code, more) => {
    const { target, result } = await unload(fault, more);
    expectFailure(result, code);
    expect(existsSync(target.path)).toBe(false);
    expect(readdirSync(dirname(target.path)).filter((name) => name.includes(basename(target.path)))).toEqual(
      [],
    );
  });
});

describe.each(['gpfdist', 'on-segment'])('a load by %s', (route) => {
  async function load(fault, ifExists: string, more = {}) {
    const target = await db.table(SAMPLE_COLUMNS, `VALUES (0, 'old')`);
    db.setFault(fault);
    const key = ifExists === 'upsert' ? ['id'] : undefined;
    return {
      target,
      result: await run({ source: csv, target: db.end(target, { ifExists, key }), route, ...more }),
    };
  }

  test.each(route === 'gpfdist' ? ['delay', 'never'] : ['delay'])(
    'has each row once despite "%s"',
    async (fault) => {
      const { target, result } = await load(fault, 'truncate');
      expect(result).toMatchObject({ status: 'done', rowsWritten: ROWS });
      expect(await checksumOf(db, target)).toBe(await checksumOf(db, table));
    },
  );

  test.each([
    ...['append', 'truncate', 'replace', 'upsert'].map((mode) => ['skip', mode, 'count-mismatch', {}]),
    ['break-off', 'truncate', 'database-error', {}],
    ['stall', 'truncate', 'stalled', { stallSeconds: 1 }],
    route === 'gpfdist'
      ? ['second-scan', 'truncate', 'gpfdist-second-scan', {}]
      : ['never', 'truncate', 'count-mismatch', {}],
  ])('with the fault "%s" fails its %s as %s and keeps the old rows', async (fault, mode, code, more) => {
    const { target, result } = await load(fault, mode, more);
    expectFailure(result, code);
    expect(await db.rows(target)).toEqual([['0', 'old']]);
  });
});

test('segments that cannot reach us make auto go by copy, and say so', async () => {
  db.setFault('unreachable');
  const target = await db.table(SAMPLE_COLUMNS);
  const result = await succeed({ source: csv, target: db.end(target) });
  expect([result.route, ...codesOf(result)]).toEqual(['copy', 'gpfdist-unavailable']);
  expect(await checksumOf(db, target)).toBe(await checksumOf(db, table));
});
