import { describe, expect, it } from 'vitest';
import { fitInto } from '../../renderer/plan/fit';
import { layOut } from '../../renderer/plan/layout';
import { lineState } from '../../renderer/plan/live';
import { segmentLoads, troubleOf } from '../../renderer/plan/segment-loads';
import { sketchStops, stopsOf } from '../../renderer/plan/stations';
import { fromFile, fromLocation, fromTable, planOf, toFile, toTable } from '../support/plans';

const layoutOf = (source, target, vertical = false) => layOut(stopsOf(planOf(source, target)), vertical);
const joined = (layout, carries) =>
  layout.lines.filter((line) => line.carries === carries && !line.id.includes('tile')).map(({ id }) => id);
const tilesOf = (layout) => layout.boxes.flatMap(({ content }) => content.tile ?? []);

describe('the way of the data', () => {
  it('bypasses the coordinator by gpfdist, which only gets commands', () => {
    const layout = layoutOf(fromFile, toTable('gpfdist', 3));
    expect(joined(layout, 'data')).toEqual([
      'source-end:machine',
      'machine:target-segments',
      'target-segments:target-end',
    ]);
    expect(joined(layout, 'commands')).toEqual(['machine:target-server', 'target-server:target-segments']);
  });

  it('goes through the coordinator by copy, where no segment is measured', () => {
    const layout = layoutOf(fromTable('copy', 3), toFile);
    expect(joined(layout, 'data')).toEqual([
      'source-end:source-segments',
      'source-segments:source-server',
      'source-server:machine',
      'machine:target-end',
    ]);
    expect(layout.lines.filter((line) => line.segments)).toEqual([]);
  });

  it('never crosses this machine from a location', () => {
    const layout = layoutOf(fromLocation, toTable('gpfdist', 3));
    expect(joined(layout, 'data')).toEqual(['source-end:target-segments', 'target-segments:target-end']);
    expect(joined(layout, 'commands')).toContain('machine:target-server');
    const sketch = layOut(sketchStops({ source: { what: 'location' }, target: { what: 'table' } }), true);
    expect(joined(sketch, 'data')).toEqual(['source-end:target-end']);
  });

  it('shows sixteen segments apart, and more by host', () => {
    expect(tilesOf(layoutOf(fromFile, toTable('gpfdist', 16)))).toHaveLength(16);
    const hosts = tilesOf(layoutOf(fromFile, toTable('gpfdist', 256)));
    expect(hosts).toHaveLength(32);
    expect(hosts.flatMap(({ ids }) => ids)).toEqual([...Array(256).keys()]);
  });
});

describe('every pair of ends', () => {
  const clusters = [
    [1, 1],
    [3, 8],
    [4, 2],
    [16, 4],
    [17, 8],
    [256, 8],
    [256, 256],
  ];
  const sources = [
    fromFile,
    fromTable('copy'),
    ...clusters.flatMap((size) => ['gpfdist', 'copy'].map((route) => fromTable(route, ...size))),
  ];
  const targets = [
    toFile,
    toTable('insert'),
    ...clusters.flatMap((size) => ['gpfdist', 'on-segment', 'copy'].map((route) => toTable(route, ...size))),
  ];
  const pairs = [
    ...sources.flatMap((source) => targets.map((target) => [source, target])),
    ...clusters.map((size) => [fromLocation, toTable('gpfdist', ...size)]),
  ];
  const layouts = pairs.flatMap(([source, target]) =>
    [true, false].map((vertical) => layoutOf(source, target, vertical)),
  );
  const overlap = (a, b) =>
    a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const cardsOf = ({ boxes }) => boxes.filter(({ content }) => content.kind !== 'segments');

  it('is drawn with no card over another', () => {
    const clashes = layouts.map(cardsOf).flatMap((cards) =>
      cards.flatMap((a, index) =>
        cards
          .slice(0, index)
          .filter((b) => overlap(a, b))
          .map((b) => [a.id, b.id]),
      ),
    );
    expect(clashes).toEqual([]);
  });

  it('is drawn with no line through a card', () => {
    const stretch = (a, b) => ({
      x: Math.min(a.x, b.x),
      y: Math.min(a.y, b.y),
      width: Math.abs(a.x - b.x),
      height: Math.abs(a.y - b.y),
    });
    const crossings = layouts.flatMap((layout) =>
      layout.lines.flatMap(({ id, points }) =>
        points.slice(1).flatMap((point, index) =>
          cardsOf(layout)
            .filter((card) => overlap(card, stretch(points[index], point)))
            .map((card) => [id, card.id]),
        ),
      ),
    );
    expect(crossings).toEqual([]);
  });
});

it('runs down a narrow pane and across a wide one, at nearly full size', () => {
  const stops = stopsOf(planOf(fromFile, toTable('gpfdist', 3)));
  const [narrow, wide] = [
    fitInto(stops, { width: 340, height: 520 }),
    fitInto(stops, { width: 900, height: 600 }),
  ];
  expect([narrow.layout.vertical, wide.layout.vertical]).toEqual([true, false]);
  expect(Math.min(narrow.viewport.zoom, wide.viewport.zoom)).toBeGreaterThan(0.85);
});

describe('segments in a run', () => {
  const figures = (...rows) =>
    rows.map((count, id) => ({ id, rows: count, bytes: count * 10, state: 'active' }));
  const skewed = (side, ids, rows) =>
    [...segmentLoads(side, ids, figures(...rows)).values()]
      .filter(({ skew }) => skew)
      .map(({ id, skew }) => [id, skew]);

  it('stand out when they carry far more than the mean of a large run', () => {
    expect(skewed('source', [0, 1, 2], [400_000, 100_000, 100_000])).toEqual([[0, 2]]);
    expect(skewed('source', [0, 1, 2], [110_000, 100_000, 90_000])).toEqual([]);
    expect(skewed('target', [0, 1, 2], [400, 0, 0])).toEqual([]);
  });

  it('count a silent segment as empty in a source, and as never asked in a target', () => {
    expect(skewed('source', [0, 1, 2, 3], [100_000, 100_000])).toEqual([
      [0, 2],
      [1, 2],
    ]);
    expect(skewed('target', [0, 1, 2, 3], [100_000, 100_000])).toEqual([]);
  });

  it('give a host the worst trouble among them', () => {
    expect(troubleOf([{ state: 'active', skew: 2 }, { state: 'stalled' }])).toBe('stalled');
    expect(troubleOf([{ state: 'stalled' }, { state: 'failed' }])).toBe('failed');
    expect(troubleOf([{ state: 'done' }, { state: 'idle' }])).toBeUndefined();
  });

  it('have their lines move only while their own figures grow', () => {
    const lines = layoutOf(fromFile, toTable('gpfdist', 3)).lines.filter(({ id }) =>
      id.startsWith('machine:target-tile'),
    );
    const report = (...rows) => ({ segments: { source: [], target: figures(...rows) } });
    const live = { previous: report(10, 10, 0), progress: report(20, 10, 0) };
    expect(lines.map((line) => lineState(line, live))).toEqual(['flowing', 'used', 'unused']);
    expect(lines.map((line) => lineState(line, { ...live, ended: 'well' }))).toEqual([
      'used',
      'used',
      'unused',
    ]);
  });
});
