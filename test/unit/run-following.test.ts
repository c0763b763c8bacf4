import { describe, expect, it } from 'vitest';
import { consequenceOf } from '../../renderer/runs/consequence';
import { afterEvent, afterRecord } from '../../renderer/runs/follow';
import { addSample, ratesOf, secondsLeft } from '../../renderer/runs/pace';
import { fromFile, planOf, toFile, toTable } from '../support/plans';

const report = (seconds, rowsWritten, fraction?) => ({
  seconds,
  rowsWritten,
  bytes: rowsWritten * 100,
  fraction,
});
const series = (...reports) => reports.reduce(addSample, []);

describe('the pace of a run', () => {
  it('is that of the last seconds, and falls to nothing in a stall', () => {
    const rates = ratesOf(series(report(0, 0), report(2, 2000), report(4, 8000), report(6, 8000)));
    expect(rates.map(({ rows, bytes }) => [rows, bytes])).toEqual([
      [1000, 100_000],
      [3000, 300_000],
      [0, 0],
    ]);
  });

  it('gives the time left by the recent speed, not by a slow start', () => {
    expect(secondsLeft(series(report(0, 0, 0), report(60, 1, 0), report(70, 500, 0.5)))).toBe(10);
  });

  it('gives no time left without a fraction, without movement, or past the estimate', () => {
    expect(secondsLeft(series(report(0, 0), report(5, 100)))).toBeUndefined();
    expect(secondsLeft(series(report(0, 5, 0.5), report(5, 5, 0.5)))).toBeUndefined();
    expect(secondsLeft(series(report(0, 0, 0), report(5, 100, 1)))).toBeUndefined();
  });

  it('keeps a bounded series from the start to the end of a long run', () => {
    const samples = series(...Array.from({ length: 5000 }, (_, second) => report(second, second * 10)));
    expect(samples.length).toBeLessThanOrEqual(240);
    expect([samples[0].seconds, samples.at(-1).seconds]).toEqual([0, 4999]);
    expect(new Set(ratesOf(samples).map(({ rows }) => rows))).toEqual(new Set([10]));
  });

  it('starts anew with the next table of a job', () => {
    expect(series(report(0, 0), report(3, 900), report(4, 10)).map(({ rows }) => rows)).toEqual([10]);
  });
});

describe('a record that arrives late', () => {
  const started = { id: 'a', stage: 'queued', warnings: [] };
  const plan = planOf(fromFile, toFile);

  it('takes back neither the plan nor the figures that events have brought', () => {
    const watched = [
      { kind: 'planned', plan },
      { kind: 'progress', progress: report(2, 50) },
    ].reduce(afterEvent, started);
    expect(afterRecord(watched, { ...started, progress: report(1, 10) })).toMatchObject({
      plan,
      progress: { rowsWritten: 50 },
    });
  });

  it('does not bring a finished run back to life', () => {
    const ended = afterRecord(started, { id: 'a', warnings: [], result: { status: 'done' } });
    expect(afterRecord(ended, { ...started, plan })).toMatchObject({
      stage: undefined,
      plan,
      result: { status: 'done' },
    });
  });
});

it.each([
  ['replace', false, {}, 'create'],
  ['replace', true, {}, 'replace'],
  ['truncate', true, {}, 'truncate'],
  ['append', true, {}, 'append'],
  ['ignore', true, { skipped: true }, 'skip'],
  ['replace', false, { tables: ['a', 'b'] }, 'replace'],
  ['ignore', true, { tables: ['a', 'b'], skipped: true }, 'load'],
])('names the consequence of %s (the table exists: %s, %j) as %s', (ifExists, exists, more, consequence) => {
  const target = { ...toTable('copy'), ifExists, write: { existing: exists ? {} : undefined } };
  expect(consequenceOf(planOf(fromFile, target, more))).toBe(consequence);
});
