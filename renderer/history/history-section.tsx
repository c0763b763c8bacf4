import { History } from 'lucide-react';
import { attempt, call } from '../bridge/call';
import { IconButton, Loading, NoticeBox, SidebarItem, SidebarSection, type MenuItem } from '../design';
import { useFormat } from '../i18n/use-format';
import { useEndNames } from '../plan/use-end-names';
import type { Run } from '../runs/follow';
import { endsOfRun, statusLooks, statusOf } from '../runs/run-status';
import { editSpec } from '../runs/start-run';
import { useRuns } from '../runs/store';
import { openTab } from '../tabs/store';
import { useStrings } from './strings';

const mostShown = 5;

function RecentRun({ run }: { run: Run }) {
  const t = useStrings();
  const f = useFormat();
  const { id, spec, result, progress } = run;
  const open = () => openTab({ kind: 'run', runId: id });
  const menu: MenuItem[] = [
    { label: t('open'), onSelect: open },
    result
      ? { label: t('edit'), onSelect: () => editSpec(spec) }
      : { label: t('cancel'), onSelect: () => attempt(call('runs.cancel', { id })) },
  ];
  const fraction = result ? undefined : progress?.fraction;
  return (
    <SidebarItem
      {...statusLooks[statusOf(run)]}
      label={useEndNames().title(endsOfRun(run))}
      detail={fraction === undefined ? f.ago(run.startedAt) : f.percent(Math.min(1, fraction))}
      menu={menu}
      onClick={open}
    />
  );
}

export function HistorySection() {
  const t = useStrings();
  const { runs, loaded, error } = useRuns();
  return (
    <SidebarSection
      title={t('title')}
      action={
        <IconButton
          size="small"
          icon={History}
          label={t('all')}
          onClick={() => openTab({ kind: 'history' })}
        />
      }
    >
      {error ? <NoticeBox notice={error} /> : !loaded && <Loading />}
      {loaded && runs.length === 0 && <p className="muted">{t('empty')}</p>}
      {runs.slice(0, mostShown).map((run) => (
        <RecentRun key={run.id} run={run} />
      ))}
    </SidebarSection>
  );
}
