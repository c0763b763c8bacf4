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
  const rows = (['source', 'target'] as const).flatMap((side) => {
    const end = plan[side];
    if (end.kind !== 'database' || progress.segments[side].length === 0) return [];
    return end.server.segments.flatMap(({ id, host }) => {
      const load = loads[side].get(id);
      return load
        ? [[t('segment', { id }), t(side), host, f.number(load.rows), f.bytes(load.bytes), stateOf(load)]]
        : [];
    });
  });
  const columns = (['segment', 'side', 'host', 'rows', 'size', 'state'] as const).map((key) => ({
    name: t(`column.${key}`),
  }));
  return <DataGrid label={t('segments', { count: rows.length })} columns={columns} rows={rows} />;
}
