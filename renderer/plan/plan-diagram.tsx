import { Background, ReactFlow, type Viewport } from '@xyflow/react';
import '@xyflow/react/base.css';
import { Maximize, ZoomIn } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { Plan } from '../../core/api/public';
import { IconButton } from '../design';
import type { Ends } from './ends';
import { fitInto } from './fit';
import { LiveContext, type Live } from './live';
import { PlanEdge, type LineEdge } from './plan-edge';
import { PlanNode, type BoxNode } from './plan-node';
import './plan.css';
import { loadsOf } from './segment-loads';
import type { Layout, Size } from './shapes';
import { sketchStops, stopsOf } from './stations';
import { useStrings } from './strings';
import { useSize } from './use-size';

const nodeTypes = { box: PlanNode };
const edgeTypes = { line: PlanEdge };
/** A drawing fitted smaller than this can be enlarged and moved about. */
const legibleZoom = 0.8;

function flowOf({ boxes, lines, vertical }: Layout) {
  const nodes = boxes.map(({ id, x, y, width, height, content, aside }): BoxNode => {
    const zIndex = content.kind === 'segments' ? -1 : 1;
    return {
      id,
      type: 'box',
      position: { x, y },
      width,
      height,
      measured: { width, height },
      zIndex,
      data: { content, aside },
    };
  });
  const edges = lines.map((line): LineEdge => {
    const domAttributes = { 'aria-hidden': true };
    return {
      id: line.id,
      type: 'line',
      source: line.from,
      target: line.to,
      domAttributes,
      data: { line, vertical },
    };
  });
  return { nodes, edges };
}

function Canvas({ layout, viewport: fitted, room }: ReturnType<typeof fitInto> & { room: Size }) {
  const t = useStrings();
  const flow = useMemo(() => flowOf(layout), [layout]);
  const [moved, setMoved] = useState<{ from: Viewport; to: Viewport }>();
  const viewport = moved?.from === fitted ? moved.to : fitted;
  const enlarged = viewport !== fitted;
  const enlarge = () => {
    const about = (middle: number, offset: number) => middle - (middle - offset) / fitted.zoom;
    setMoved({
      from: fitted,
      to: { zoom: 1, x: about(room.width / 2, fitted.x), y: about(room.height / 2, fitted.y) },
    });
  };
  return (
    <>
      <ReactFlow
        {...flow}
        nodeTypes={nodeTypes}
        edgeTypes={edgeTypes}
        viewport={viewport}
        onViewportChange={(to) => enlarged && setMoved({ from: fitted, to })}
        minZoom={0.1}
        panOnDrag={enlarged}
        panOnScroll={enlarged}
        preventScrolling={enlarged}
        zoomOnPinch={enlarged}
        zoomOnScroll={false}
        zoomOnDoubleClick={false}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
        deleteKeyCode={null}
        panActivationKeyCode={null}
        disableKeyboardA11y
        zIndexMode="manual"
      >
        <Background gap={18} size={1.5} color="var(--border-strong)" bgColor="transparent" />
      </ReactFlow>
      {fitted.zoom < legibleZoom && (
        <span className="plan-zoom">
          {enlarged ? (
            <IconButton icon={Maximize} label={t('fit')} onClick={() => setMoved(undefined)} />
          ) : (
            <IconButton icon={ZoomIn} label={t('zoomIn')} onClick={enlarge} />
          )}
        </span>
      )}
    </>
  );
}

/** Draws the plan, or just its `ends` until there is one. */
export function PlanDiagram({ plan, ends, live }: { plan?: Plan; ends: Ends; live?: Live }) {
  const t = useStrings();
  const [ref, room] = useSize();
  const shown = plan ?? ends;
  const fit = useMemo(
    () => room && fitInto('columns' in shown ? stopsOf(shown) : sketchStops(shown), room),
    [shown, room],
  );
  const figures = useMemo(
    () => ({ ...live, loads: plan && live?.progress && loadsOf(plan, live.progress) }),
    [plan, live],
  );
  return (
    <figure className="plan" aria-label={t('diagram')}>
      <div className="plan-canvas" ref={ref}>
        <LiveContext value={figures}>{fit && room && <Canvas {...fit} room={room} />}</LiveContext>
      </div>
      <figcaption className="plan-legend">
        <span data-carries="data">{t('data')}</span>
        {fit?.layout.lines.some(({ carries }) => carries === 'commands') && (
          <span data-carries="commands">{t('commands')}</span>
        )}
      </figcaption>
    </figure>
  );
}
