import type { Side } from '../../core/api/public';
import type { Tile } from './segment-tiles';
import type { Leg, Station } from './stations';

export interface Size {
  readonly width: number;
  readonly height: number;
}
export interface Point {
  readonly x: number;
  readonly y: number;
}
export interface Box extends Point, Size {
  readonly id: string;
  /** Off the data's way. */
  readonly aside?: boolean;
  readonly content:
    Station | { readonly kind: 'tile'; readonly side: Side; readonly tile: Tile; readonly measured: boolean };
}
export interface Line {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  readonly carries: 'data' | 'commands';
  readonly points: readonly Point[];
  /** Whose figures move it: a side's, or one of its segments'. */
  readonly side: Side;
  readonly segments?: readonly number[];
  readonly leg?: Leg;
}
export interface Layout {
  readonly vertical: boolean;
  readonly boxes: readonly Box[];
  readonly lines: readonly Line[];
  readonly bounds: Point & Size;
}

/** Room inside the segments' frame, where lines fan out to its tiles. */
export const fan = 30;

/** Coordinates by the direction in which the data runs. */
export function axisOf(vertical: boolean) {
  return {
    at: (along: number, across: number): Point =>
      vertical ? { x: across, y: along } : { x: along, y: across },
    start: (box: Box) => (vertical ? box.y : box.x),
    end: (box: Box) => (vertical ? box.y + box.height : box.x + box.width),
    middle: (box: Box) => (vertical ? box.x + box.width / 2 : box.y + box.height / 2),
  };
}
