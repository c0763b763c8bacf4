import type { Edge, EdgeProps } from '@xyflow/react';
import { useContext } from 'react';
import { lineState, LiveContext } from './live';
import type { Line, Point } from './shapes';
import { useStrings } from './strings';

type LineData = { line: Line; vertical: boolean };
export type LineEdge = Edge<LineData, 'line'>;

const cornerRadius = 9;

function roundedPath(all: readonly Point[]): string {
  const points = all.filter((point, index) => point.x !== all[index - 1]?.x || point.y !== all[index - 1]?.y);
  const towards = (from: Point, to: Point) => {
    const part = Math.min(0.5, cornerRadius / Math.hypot(to.x - from.x, to.y - from.y));
    return `${from.x + (to.x - from.x) * part} ${from.y + (to.y - from.y) * part}`;
  };
  const moves = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    const here = `${point.x} ${point.y}`;
    if (!before) return `M${here}`;
    return after ? `L${towards(point, before)}Q${here} ${towards(point, after)}` : `L${here}`;
  });
  return moves.join('');
}

function middleOf({ points }: Line): Point {
  const mean = (axis: keyof Point) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean('x'), y: mean('y') };
}

function Arrow({ line, vertical }: LineData) {
  const { x, y } = middleOf(line);
  return (
    <path
      className="plan-line-arrow"
      d="M-4 -7L5 0L-4 7Z"
      transform={`translate(${x} ${y}) rotate(${vertical ? 90 : 0})`}
    />
  );
}

function LegLabel({ line, vertical }: LineData) {
  const t = useStrings();
  const { leg } = line;
  if (!leg) return null;
  const { x, y } = middleOf(line);
  const sessions = leg.connections > 1 ? ` × ${leg.connections}` : '';
  return (
    <text
      className="plan-leg"
      x={vertical ? x - 14 : x}
      y={vertical ? y + 4 : y - 13}
      textAnchor={vertical ? 'end' : 'middle'}
    >
      <title>{t('connections', { count: leg.connections })}</title>
      {leg.route + sessions}
    </text>
  );
}

export function PlanEdge({ data }: EdgeProps<LineEdge>) {
  const live = useContext(LiveContext);
  if (!data) return null;
  const { line, vertical } = data;
  const path = roundedPath(line.points);
  const state = lineState(line, live);
  return (
    <g
      className="plan-line"
      data-carries={line.carries}
      data-state={state}
      data-branch={line.points.length > 2}
    >
      <path className="plan-line-track" d={path} />
      {state === 'flowing' && <path className="plan-line-flow" d={path} />}
      {line.carries === 'data' && line.points.length === 2 && state !== 'flowing' && (
        <Arrow line={line} vertical={vertical} />
      )}
      <LegLabel line={line} vertical={vertical} />
    </g>
  );
}
