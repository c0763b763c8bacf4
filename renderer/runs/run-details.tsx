import { useMemo, useState } from 'react';
import { Segmented } from '../design';
import { PlanDiagram } from '../plan/plan-diagram';
import { PlanSql } from '../plan/plan-sql';
import { SegmentTable } from '../plan/segment-table';
import { endsOfSpec } from '../plan/ends';
import type { Live } from '../plan/live';
import type { Run } from './follow';
import { JobTables } from './job-tables';
import { useStrings } from './strings';

type View = 'tables' | 'plan' | 'segments' | 'sql';

function liveOf({ progress, previous, result }: Run): Live {
  // A job's totals do not belong to the one table that its plan draws.
  if (result?.tables) return {};
  const counts = result ?? progress;
  return {
    progress,
    previous,
    rows: counts && { source: counts.rowsRead, target: counts.rowsWritten },
    ended: result && (result.status === 'done' ? 'well' : result.status === 'failed' ? 'badly' : 'early'),
  };
}

export function RunDetails({ run }: { run: Run }) {
  const t = useStrings();
  const [chosen, choose] = useState<View>();
  const { plan, progress, result, spec } = run;
  const ends = useMemo(() => endsOfSpec(spec), [spec]);
  const offered = {
    tables: result?.tables,
    plan: true,
    segments: plan && progress && progress.segments.source.length + progress.segments.target.length > 0,
    sql: plan?.route,
  };
  const views = (['tables', 'plan', 'segments', 'sql'] as const).filter((view) => offered[view]);
  const view = views.find((each) => each === chosen) ?? views[0];
  return (
    <section className="run-details" data-view={view}>
      {views.length > 1 && (
        <Segmented
          label={t('view')}
          value={view}
          options={views.map((value) => ({ value, label: t(`view.${value}`) }))}
          onChange={choose}
        />
      )}
      {view === 'plan' && <PlanDiagram plan={plan} ends={ends} live={liveOf(run)} />}
      {view === 'tables' && result?.tables && <JobTables tables={result.tables} />}
      {view === 'sql' && plan && <PlanSql plan={plan} />}
      {view === 'segments' && plan && progress && (
        <div className="run-grid grow">
          <SegmentTable plan={plan} progress={progress} />
        </div>
      )}
    </section>
  );
}
