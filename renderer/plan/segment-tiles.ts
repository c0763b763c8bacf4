import type { ServerInfo } from '../../core/api/public';

const mostShownApart = 16;

/** One segment, or all the segments of one host. */
export interface Tile {
  readonly host: string;
  readonly ids: readonly number[];
  readonly grouped: boolean;
}

export function tilesOf(segments: ServerInfo['segments']): Tile[] {
  if (segments.length <= mostShownApart) {
    return segments.map(({ id, host }) => ({ host, ids: [id], grouped: false }));
  }
  const hosts = new Map<string, number[]>();
  for (const { id, host } of segments) hosts.set(host, [...(hosts.get(host) ?? []), id]);
  return [...hosts].map(([host, ids]) => ({ host, ids, grouped: true }));
}

/** In pixels; plan.css lays the tiles out by the same figures. */
const cellPitch = 12;
const tilePadding = 14;

/** The size of each tile, and how many stand side by side. */
export function tileGrid(tiles: readonly Tile[], vertical: boolean) {
  if (!tiles[0]?.grouped) {
    const { length } = tiles;
    const columns = vertical ? (length <= 3 ? length : Math.ceil(Math.sqrt(length))) : Math.ceil(length / 6);
    return { columns, width: vertical ? 98 : 132, height: 60 };
  }
  const cells = Math.max(...tiles.map((tile) => tile.ids.length));
  const columns = Math.min(tiles.length, Math.max(2, Math.round(Math.sqrt(tiles.length / 2))));
  const across = Math.max(8, Math.ceil(Math.sqrt(cells * 2)));
  return {
    columns,
    width: across * cellPitch + tilePadding,
    height: 28 + Math.ceil(cells / across) * cellPitch,
  };
}
