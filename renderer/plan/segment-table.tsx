import type { Plan, Progress } from '../../core/api/public';
import { DataGrid } from '../grid/data-grid';
import { useFormat } from '../i18n/use-format';
import { loadsOf } from './segment-loads';
import { useSegmentState } from './segment-tile';
import { useStrings } from './strings';

/** Every segment's figures as text, for the keyboard and for clusters too large to read off the diagram. */
export function SegmentTable({ plan, progress }: { plan: Plan; progress: Progress }) {
  const t = useStrings();
  const f = useFormat();
  const stateOf = useSegmentState();
  const loads = loadsOf(plan, progress);
  const sides = (['source', 'target'] as const).filter((side) => progress.segments[side].length > 0);
  const keys = (['side', 'segment', 'host', 'rows', 'size', 'state'] as const).filter(
    (key) => key !== 'side' || sides.length > 1,
  );
  const rows = sides.flatMap((side) => {
    const end = plan[side];
    if (end.kind !== 'database') return [];
    return end.server.segments.flatMap(({ id, host }) => {
      const load = loads[side].get(id);
      if (!load) return [];
      const cells = {
        side: t(side),
        segment: String(id),
        host,
        rows: f.number(load.rows),
        size: f.bytes(load.bytes),
        state: stateOf(load),
      };
      return [keys.map((key) => cells[key])];
    });
  });
  const columns = keys.map((key) => ({ name: t(`column.${key}`) }));
  return <DataGrid label={t('segments', { count: rows.length })} columns={columns} rows={rows} />;
}
