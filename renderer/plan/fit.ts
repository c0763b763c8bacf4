import { layOut } from './layout';
import type { Size } from './shapes';
import type { Stop } from './stations';

const canvasMargin = 16;
const legendHeight = 20;
const largestZoom = 1.15;

/** The layout, across or down, that can be drawn largest on `canvas`, and the view that centres it. */
export function fitInto(stops: readonly Stop[], canvas: Size) {
  const room = { ...canvas, height: canvas.height - legendHeight };
  const fitted = (vertical: boolean) => {
    const layout = layOut(stops, vertical);
    const { x, y, width, height } = layout.bounds;
    const fits = Math.min((room.width - 2 * canvasMargin) / width, (room.height - 2 * canvasMargin) / height);
    const zoom = Math.max(0.1, Math.min(fits, vertical ? 1 : largestZoom));
    const centred = (space: number, from: number, length: number) =>
      Math.round((space - length * zoom) / 2 - from * zoom);
    return {
      layout,
      viewport: { zoom, x: centred(room.width, x, width), y: centred(room.height, y, height) },
    };
  };
  const across = fitted(false);
  const down = fitted(true);
  return across.viewport.zoom >= down.viewport.zoom * 0.9 ? across : down;
}
