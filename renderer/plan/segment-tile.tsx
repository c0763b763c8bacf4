import { useContext } from 'react';
import type { Side } from '../../core/api/public';
import { useFormat } from '../i18n/use-format';
import { LiveContext } from './live';
import { troubleOf, type SegmentLoad } from './segment-loads';
import type { Tile } from './segment-tiles';
import { useStrings } from './strings';

export function useSegmentState() {
  const t = useStrings();
  const f = useFormat();
  return ({ state, skew }: SegmentLoad) =>
    skew === undefined || state === 'failed' || state === 'stalled'
      ? t(state)
      : t('skewed', { times: f.number(Math.round(skew * 10) / 10) });
}

function OneSegment({ id, host, load }: { id: number; host: string; load?: SegmentLoad }) {
  const t = useStrings();
  const f = useFormat();
  const stateOf = useSegmentState();
  const trouble = load && troubleOf([load]);
  return (
    <div className="plan-tile" data-testid="segment" data-trouble={trouble} title={host}>
      <span className="plan-tile-name">{t('segment', { id })}</span>
      {load && load.state !== 'idle' ? (
        <>
          <strong title={t('rows', { count: load.rows })}>{f.number(load.rows)}</strong>
          <span className="plan-tile-note truncate">{trouble ? stateOf(load) : f.bytes(load.bytes)}</span>
          <span className="plan-tile-bar" style={{ transform: `scaleX(${load.share})` }} />
        </>
      ) : (
        <span className="plan-tile-note truncate">{load ? stateOf(load) : host}</span>
      )}
    </div>
  );
}

function Host({ tile: { host, ids }, loads }: { tile: Tile; loads: readonly SegmentLoad[] }) {
  const t = useStrings();
  const f = useFormat();
  const stateOf = useSegmentState();
  const describe = (id: number, load?: SegmentLoad) =>
    [
      t('segment', { id }),
      ...(load ? [t('rows', { count: load.rows }), f.bytes(load.bytes), stateOf(load)] : []),
    ].join(' · ');
  return (
    <div className="plan-tile plan-host" data-trouble={troubleOf(loads)}>
      <span className="plan-host-head" title={host}>
        <span className="plan-tile-name truncate">{host}</span>
        {loads.length > 0 && <strong>{f.compact(loads.reduce((sum, { rows }) => sum + rows, 0))}</strong>}
      </span>
      <span className="plan-cells">
        {ids.map((id, index) => {
          const load = loads[index];
          const trouble = load && troubleOf([load]);
          const opacity = trouble ? 1 : 0.15 + 0.85 * (load?.share ?? 0);
          return <i key={id} data-trouble={trouble} style={{ opacity }} title={describe(id, load)} />;
        })}
      </span>
    </div>
  );
}

export function SegmentTile({ side, tile, measured }: { side: Side; tile: Tile; measured: boolean }) {
  const all = useContext(LiveContext).loads?.[side];
  const loads = measured ? tile.ids.flatMap((id) => all?.get(id) ?? []) : [];
  return tile.grouped ? (
    <Host tile={tile} loads={loads} />
  ) : (
    <OneSegment id={tile.ids[0] ?? 0} host={tile.host} load={loads[0]} />
  );
}
