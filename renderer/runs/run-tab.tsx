import { ArrowRight, History, Square } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Notice } from '../../core/api/public';
import { attempt, call } from '../bridge/call';
import { useCall } from '../bridge/use-call';
import { ConnectionLabel } from '../connections/connection-label';
import { Button, Callout, Empty, Failed, Loading, NoticeBox } from '../design';
import { useFormat } from '../i18n/use-format';
import type { End } from '../plan/ends';
import { useEndNames } from '../plan/use-end-names';
import { setTabTitle, type TabOf } from '../tabs/store';
import { inWindow } from '../wizard/in-window';
import type { Run } from './follow';
import { Outcome } from './outcome';
import { RunDetails } from './run-details';
import { RunFigures } from './run-figures';
import { endsOfRun, statusOf } from './run-status';
import './runs.css';
import { StatusBadge } from './status-badge';
import { noteRun, useRun } from './store';
import { useStrings } from './strings';

function EndName({ end }: { end: End }) {
  const name = useEndNames().name(end);
  return (
    <span className="run-end">
      <span className="truncate" title={name}>
        {name}
      </span>
      {end.connection && end.connection !== name && <ConnectionLabel name={end.connection} />}
    </span>
  );
}

function CancelButton({ id }: { id: string }) {
  const t = useStrings();
  const [asked, setAsked] = useState(false);
  const cancel = () => {
    setAsked(true);
    attempt(call('runs.cancel', { id }));
  };
  return (
    <Button icon={Square} busy={asked} onClick={cancel}>
      {t(asked ? 'cancelling' : 'cancel')}
    </Button>
  );
}

/** A warning may come with the plan, as an event and in the result. */
function warningsOf({ plan, warnings, result }: Run): Notice[] {
  const all = [...(plan?.warnings ?? []), ...warnings, ...(result?.warnings ?? [])];
  return [...new Map(all.map((warning) => [warning.message.en, warning])).values()];
}

function RunPage({ tabId, run }: { tabId: string; run: Run }) {
  const t = useStrings();
  const f = useFormat();
  const ends = endsOfRun(run);
  const title = useEndNames().title(ends);
  useEffect(() => setTabTitle(tabId, title), [tabId, title]);
  const { result, stage } = run;
  const stalled = result ? undefined : run.progress?.stalled;
  return (
    <div className="run">
      <header className="run-header">
        <h1 className="row">
          <EndName end={ends.source} />
          <ArrowRight aria-label={t('to')} />
          <EndName end={ends.target} />
        </h1>
        <StatusBadge status={statusOf(run)} />
        <span className="grow" />
        {!result && <CancelButton id={run.id} />}
      </header>
      <div className="run-main">
        {result && <Outcome run={run} result={result} />}
        <div className="run-notes stack tight">
          {stage === 'queued' && <Callout>{t('waitsInQueue')}</Callout>}
          {stalled && (
            <Callout tone="warning">
              {t(`stalled.${stalled.waitingFor}`, { time: f.duration(Math.round(stalled.seconds)) })}
            </Callout>
          )}
          {warningsOf(run).map((warning) => (
            <NoticeBox key={warning.message.en} notice={inWindow(warning)} tone="warning" />
          ))}
        </div>
        <RunDetails run={run} />
      </div>
      <RunFigures run={run} />
    </div>
  );
}

export function RunTab({ tab }: { tab: TabOf<'run'> }) {
  const t = useStrings();
  const run = useRun(tab.runId);
  const { data, error, reload } = useCall('runs.get', { id: tab.runId });
  useEffect(() => data && noteRun(data), [data]);
  if (run) return <RunPage tabId={tab.id} run={run} />;
  if (error) return <Failed notice={error} onRetry={reload} />;
  return data ? <Empty icon={History} title={t('forgotten')} /> : <Loading />;
}
