import { History, SearchX, Trash2 } from 'lucide-react';
import { memo, useState } from 'react';
import { attempt, call } from '../bridge/call';
import { Button, confirm, Empty, Failed, Loading, Segmented, TextInput } from '../design';
import { useFormat } from '../i18n/use-format';
import { useEndNames } from '../plan/use-end-names';
import type { Run } from '../runs/follow';
import '../runs/list-table.css';
import { endsOfRun, statusOf } from '../runs/run-status';
import { StatusBadge } from '../runs/status-badge';
import { loadRuns, useRuns } from '../runs/store';
import { openTab } from '../tabs/store';
import './history.css';
import { useStrings } from './strings';

const pageSize = 100;
const filters = {
  all: () => true,
  unfinished: ({ result }: Run) => !result,
  failed: ({ result }: Run) => result?.status === 'failed',
};

const Row = memo(function Row({ run }: { run: Run }) {
  const f = useFormat();
  const ends = endsOfRun(run);
  const title = useEndNames().title(ends);
  const figures = run.result ?? run.progress;
  const error = run.result?.status === 'failed' ? run.result.error : undefined;
  const note = error
    ? f.text(error.message)
    : [ends.source.connection, ends.target.connection].filter(Boolean).join(' → ');
  return (
    <tr>
      <td className="wide">
        <button
          type="button"
          className="history-link truncate"
          title={title}
          onClick={() => openTab({ kind: 'run', runId: run.id })}
        >
          {title}
        </button>
        <div className="muted small truncate">{note}</div>
      </td>
      <td>
        <StatusBadge status={statusOf(run)} />
      </td>
      <td className="number">{figures && f.number(figures.rowsWritten)}</td>
      <td className="number">{figures && f.duration(figures.seconds)}</td>
      <td className="number muted">{f.dateTime(run.startedAt)}</td>
    </tr>
  );
});

function RunTable({ runs }: { runs: readonly Run[] }) {
  const t = useStrings();
  const [shown, setShown] = useState(pageSize);
  if (runs.length === 0) return <Empty icon={SearchX} title={t('noMatch')} />;
  return (
    <div className="history-list">
      <table className="list-table" aria-label={t('title')}>
        <thead>
          <tr>
            <th>{t('transfer')}</th>
            <th>{t('status')}</th>
            <th className="number">{t('rows')}</th>
            <th className="number">{t('time')}</th>
            <th className="number">{t('started')}</th>
          </tr>
        </thead>
        <tbody>
          {runs.slice(0, shown).map((run) => (
            <Row key={run.id} run={run} />
          ))}
        </tbody>
      </table>
      {runs.length > shown && <Button onClick={() => setShown(shown + pageSize)}>{t('more')}</Button>}
    </div>
  );
}

export function HistoryTab() {
  const t = useStrings();
  const { runs, loaded, error } = useRuns();
  const [search, setSearch] = useState('');
  const [filter, setFilter] = useState<keyof typeof filters>('all');

  if (error) return <Failed notice={error} onRetry={loadRuns} />;
  if (!loaded) return <Loading />;
  if (runs.length === 0) {
    return (
      <Empty icon={History} title={t('empty')}>
        {t('emptyHint')}
      </Empty>
    );
  }

  const matches = (run: Run) =>
    Object.values(endsOfRun(run)).some(({ name, connection }) =>
      `${name ?? ''} ${connection ?? ''}`.toLowerCase().includes(search.trim().toLowerCase()),
    );
  const clear = async () => {
    if (
      await confirm({ title: t('clearTitle'), body: t('clearBody'), action: t('clearAction'), danger: true })
    ) {
      await call('runs.clearHistory', {});
    }
  };
  return (
    <div className="history">
      <div className="toolbar">
        <TextInput
          type="search"
          aria-label={t('search')}
          placeholder={t('search')}
          value={search}
          onChange={setSearch}
        />
        <Segmented
          label={t('show')}
          value={filter}
          options={(['all', 'unfinished', 'failed'] as const).map((value) => ({
            value,
            label: t(`show.${value}`),
          }))}
          onChange={setFilter}
        />
        <span className="grow" />
        <Button variant="ghost" icon={Trash2} onClick={() => attempt(clear())}>
          {t('clear')}
        </Button>
      </div>
      <RunTable runs={runs.filter(filters[filter]).filter(matches)} />
    </div>
  );
}
