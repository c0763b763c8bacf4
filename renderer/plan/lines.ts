import type { Side } from '../../core/api/public';
import { axisOf, fan, type Box, type Line, type Point } from './shapes';
import type { Leg } from './stations';

export interface Placed {
  readonly box: Box;
  readonly tiles: readonly Box[];
  readonly beside?: Box;
  /** Whose figures tell of the data that leaves it. */
  readonly side: Side;
  /** How data arrives here. */
  readonly leg?: Leg;
}

const segmentsOf = ({ content }: Box) =>
  content.kind === 'tile' && content.measured ? content.tile.ids : undefined;

export function dataLines(from: Placed, to: Placed, vertical: boolean): Line[] {
  const { at, start, end, middle } = axisOf(vertical);
  const join = (a: Box, b: Box, points: Point[], more: Pick<Line, 'leg' | 'segments'>): Line => ({
    id: `${a.id}:${b.id}`,
    from: a.id,
    to: b.id,
    carries: 'data',
    side: from.side,
    points,
    ...more,
  });
  // Lines branch to each tile only where none stands behind another.
  const rank = (tiles: readonly Box[]) => (new Set(tiles.map(start)).size === 1 ? tiles : []);
  const [leaving, arriving] = [at(end(from.box), 0), at(start(to.box), 0)];
  return [
    join(from.box, to.box, [leaving, arriving], { leg: to.leg }),
    ...rank(to.tiles).map((tile) => {
      const bus = start(tile) - fan / 2;
      const points = [arriving, at(bus, 0), at(bus, middle(tile)), at(start(tile), middle(tile))];
      return join(from.box, tile, points, { segments: segmentsOf(tile) });
    }),
    ...rank(from.tiles).map((tile) => {
      const bus = end(tile) + fan / 2;
      const points = [at(end(tile), middle(tile)), at(bus, middle(tile)), at(bus, 0), leaving];
      return join(tile, to.box, points, { segments: segmentsOf(tile) });
    }),
  ];
}

function commandPoints(from: Box, to: Box, coordinator: Box, vertical: boolean): Point[] {
  if (vertical || from === coordinator) {
    const x = coordinator.x + coordinator.width / 2;
    return from.y < to.y
      ? [
          { x, y: from.y + from.height },
          { x, y: to.y },
        ]
      : [
          { x, y: from.y },
          { x, y: to.y + to.height },
        ];
  }
  const rightwards = from.x < to.x;
  const arrival = { x: rightwards ? to.x : to.x + to.width, y: to.y + to.height / 2 };
  if (from.y === to.y) return [{ x: from.x + from.width, y: arrival.y }, arrival];
  const x = from.x + from.width * (rightwards ? 0.7 : 0.3);
  return [{ x, y: from.y }, { x, y: arrival.y }, arrival];
}

/** From this machine to a coordinator that the data bypasses, and on to its segments. */
export function commandLines(machine: Box, { box, beside, side }: Placed, vertical: boolean): Line[] {
  if (beside?.content.kind !== 'server') return [];
  const join = (from: Box, to: Box): Line => ({
    id: `${from.id}:${to.id}`,
    from: from.id,
    to: to.id,
    carries: 'commands',
    side,
    points: commandPoints(from, to, beside, vertical),
  });
  return [join(machine, beside), join(beside, box)];
}
