import { Flag } from 'lucide-react';
import { useCall } from '../bridge/use-call';
import { Empty, Failed, Loading } from '../design';
import { MarkCard } from './mark-card';
import './marks.css';
import { useStrings } from './strings';

export function MarksTab() {
  const t = useStrings();
  const { data, error, reload } = useCall('marks.list', {}, { reloadOn: 'marks' });
  if (error) return <Failed notice={error} onRetry={reload} />;
  if (!data) return <Loading />;
  if (data.length === 0) {
    return (
      <Empty icon={Flag} title={t('empty')}>
        <p>{t('about')}</p>
        <p>{t('emptyHint')}</p>
      </Empty>
    );
  }
  return (
    <div className="page">
      <div className="marks stack">
        <header>
          <h1>{t('title')}</h1>
          <p className="muted">{t('about')}</p>
        </header>
        <ul className="plain-list stack">
          {data.map((record) => (
            <MarkCard key={record.name} record={record} />
          ))}
        </ul>
      </div>
    </div>
  );
}
