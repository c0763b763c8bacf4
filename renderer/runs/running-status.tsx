import { Clock, Play } from 'lucide-react';
import { StatusItem } from '../design';
import { useFormat } from '../i18n/use-format';
import { useEndNames } from '../plan/use-end-names';
import { openTab } from '../tabs/store';
import { endsOfRun } from './run-status';
import { useRunEvents, useRuns } from './store';
import { useStrings } from './strings';

export function RunningStatus() {
  useRunEvents();
  const t = useStrings();
  const f = useFormat();
  const names = useEndNames();
  const unfinished = useRuns().runs.filter(({ result }) => !result);
  const queued = unfinished.filter(({ stage }) => stage === 'queued');
  const running = unfinished.filter(({ stage }) => stage !== 'queued');
  const only = running.length === 1 ? running[0] : undefined;
  const fraction = only?.progress?.fraction;
  const showAll = () => openTab({ kind: 'history' });
  return (
    <>
      {running.length > 0 && (
        <StatusItem
          icon={Play}
          title={t('running')}
          onClick={only ? () => openTab({ kind: 'run', runId: only.id }) : showAll}
        >
          <span className="truncate">
            {only ? names.title(endsOfRun(only)) : t('runningCount', { count: running.length })}
          </span>
          {fraction !== undefined && f.percent(Math.min(1, fraction))}
        </StatusItem>
      )}
      {queued.length > 0 && (
        <StatusItem icon={Clock} onClick={showAll}>
          {t('queuedCount', { total: queued.length })}
        </StatusItem>
      )}
    </>
  );
}
