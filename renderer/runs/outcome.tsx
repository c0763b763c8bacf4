import { TriangleAlert } from 'lucide-react';
import type { Result } from '../../core/api/public';
import { useEndNames } from '../plan/use-end-names';
import { consequenceOf } from './consequence';
import { Failure } from './failure';
import type { Run } from './follow';
import { NextSteps } from './next-steps';
import { endsOfRun, statusLooks } from './run-status';
import { useStrings } from './strings';

/** What happened to the target, in a sentence. */
function fateOf({ plan }: Run, { status, target, tables }: Result) {
  if (target === 'unknown' || target === 'partly') return tables && target === 'partly' ? 'job' : target;
  if (status === 'skipped') return 'skip';
  if (target === 'untouched') return 'untouched';
  if (tables) return 'job';
  return plan ? consequenceOf(plan) : 'load';
}

export function Outcome({ run, result }: { run: Run; result: Result }) {
  const t = useStrings();
  const names = useEndNames();
  const ends = endsOfRun(run);
  const { status, rowsWritten, rowsRejected, tables = [], error } = result;
  const { icon: Icon, tone } =
    result.target === 'unknown' || (status === 'done' && rowsRejected > 0)
      ? { icon: TriangleAlert, tone: 'warning' }
      : statusLooks[status];
  const nothingNew = result.rowsRead === 0 && run.plan?.strategy?.mark;
  const written = nothingNew ? t('nothingNew') : t('written', { count: rowsWritten });
  const fate = t(`fate.${fateOf(run, result)}`, {
    name: names.name(ends.target),
    rows: t('rows', { count: rowsWritten }),
    done: tables.filter((table) => table.status === 'done').length,
    total: tables.length,
  });
  return (
    <section className="run-outcome" data-tone={tone} data-testid="outcome" data-status={status}>
      <span className="run-outcome-icon">
        <Icon />
      </span>
      <div role="status">
        <h2>
          {status === 'done' ? written : t(`headline.${status}`)}
          {status === 'done' && rowsRejected > 0 && `, ${t('rejected', { count: rowsRejected })}`}
        </h2>
        <p className="muted">{fate}</p>
      </div>
      <div className="stack run-outcome-body">
        {error && status !== 'cancelled' && <Failure notice={error} />}
        <NextSteps run={run} result={result} title={names.title(ends)} />
      </div>
    </section>
  );
}
