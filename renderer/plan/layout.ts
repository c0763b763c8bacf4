import { commandLines, dataLines, type Placed } from './lines';
import { tileGrid, tilesOf } from './segment-tiles';
import { axisOf, fan, type Box, type Layout, type Point, type Size } from './shapes';
import type { Station, Stop } from './stations';

const cardWidth = 184;
const columnWidth = 248;
const tileGap = 8;
const margin = 10;
const caption = 20;
const stopGap = 28;
const asideOffset = 22;
const asideGap = 22;
const asideHeight = 48;

const idOf = (station: Station) => ('side' in station ? `${station.side}-${station.kind}` : station.kind);

function sizeOf(station: Station, vertical: boolean): Size {
  if (station.kind !== 'segments') {
    const tall = station.kind === 'machine' && station.address;
    return { width: vertical ? columnWidth : cardWidth, height: tall ? 72 : 54 };
  }
  const tiles = tilesOf(station.segments);
  const { columns, width, height } = tileGrid(tiles, vertical);
  const inner = {
    width: columns * (width + tileGap) - tileGap,
    height: Math.ceil(tiles.length / columns) * (height + tileGap) - tileGap,
  };
  return vertical
    ? { width: Math.max(columnWidth, inner.width + 2 * margin), height: inner.height + 2 * fan + caption / 2 }
    : { width: inner.width + 2 * fan, height: inner.height + 2 * margin + 2 * caption };
}

function tileBoxes(frame: Box, vertical: boolean): Box[] {
  if (frame.content.kind !== 'segments') return [];
  const { side, segments, measured } = frame.content;
  const tiles = tilesOf(segments);
  const { columns, width, height } = tileGrid(tiles, vertical);
  const left = frame.x + (frame.width - columns * (width + tileGap) + tileGap) / 2;
  const top = frame.y + (vertical ? fan + caption / 2 : margin + caption);
  return tiles.map((tile, index) => ({
    id: `${side}-tile-${index}`,
    content: { kind: 'tile', side, tile, measured },
    x: left + (index % columns) * (width + tileGap),
    y: top + Math.floor(index / columns) * (height + tileGap),
    width,
    height,
  }));
}

/** Off the data's way: above it, or to its right on the side that faces this machine. */
function asideBox(station: Station, anchor: Box, ceiling: number, vertical: boolean): Box {
  const size = { width: vertical ? 136 : cardWidth, height: asideHeight };
  const below = 'side' in anchor.content && anchor.content.side === 'source';
  const point = vertical
    ? { x: asideOffset, y: below ? anchor.y + anchor.height + asideGap : anchor.y - asideGap - asideHeight }
    : { x: anchor.x + (anchor.width - size.width) / 2, y: ceiling - asideGap - asideHeight };
  return { id: idOf(station), content: station, aside: true, ...size, ...point };
}

function boundsOf(boxes: readonly Box[]): Point & Size {
  const x = Math.min(...boxes.map((box) => box.x));
  const y = Math.min(...boxes.map((box) => box.y));
  return {
    x,
    y,
    width: Math.max(...boxes.map((box) => box.x + box.width)) - x,
    height: Math.max(...boxes.map((box) => box.y + box.height)) - y,
  };
}

/** Places the stops along one axis, with whatever only commands them beside it. */
export function layOut(stops: readonly Stop[], vertical: boolean): Layout {
  const { at, end } = axisOf(vertical);
  const sizes = stops.map(({ station }) => sizeOf(station, vertical));
  const ceiling = -Math.max(...sizes.map(({ height }) => height)) / 2;
  const asideRoom = vertical ? asideHeight + asideGap : 0;

  let cursor = 0;
  const placed = stops.map(({ station, beside, leg: own }, index): Placed => {
    const size = sizeOf(station, vertical);
    const side = 'side' in station ? station.side : 'target';
    const previous = stops[index - 1];
    const leg = side === 'source' ? undefined : station.kind === 'machine' ? previous?.leg : own;
    const labelRoom = !leg ? 0 : !vertical ? 56 : beside || previous?.beside ? 0 : 22;
    const along = cursor + labelRoom + (beside && side === 'target' ? asideRoom : 0);
    const corner = at(along, -(vertical ? size.width : size.height) / 2);
    const box = { id: idOf(station), content: station, ...size, ...corner };
    cursor = end(box) + stopGap + (beside && side === 'source' ? asideRoom : 0);
    return {
      box,
      side,
      leg,
      tiles: tileBoxes(box, vertical),
      beside: beside && asideBox(beside, box, ceiling, vertical),
    };
  });

  const boxes = placed.flatMap(({ box, tiles, beside }) => [box, ...tiles, ...(beside ? [beside] : [])]);
  const machine = boxes.find(({ content }) => content.kind === 'machine');
  const lines = placed.flatMap((stop, index) => {
    const previous = placed[index - 1];
    return [
      ...(previous ? dataLines(previous, stop, vertical) : []),
      ...(machine ? commandLines(machine, stop, vertical) : []),
    ];
  });
  return { vertical, boxes, lines, bounds: boundsOf(boxes) };
}
