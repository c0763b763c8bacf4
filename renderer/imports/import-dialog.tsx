import { FileCog, SearchX } from 'lucide-react';
import { useState } from 'react';
import type { ImportReport, Input, Notice } from '../../core/api/public';
import { call, noticeOf } from '../bridge/call';
import { useCall } from '../bridge/use-call';
import { Badge, Button, Dialog, Empty, Field, Loading, NoticeBox, Segmented, toast } from '../design';
import { PathInput } from '../files/path-input';
import { useStrings } from './strings';
import './imports.css';

type Tool = Input<'import.run'>['from'];
const tools: readonly Tool[] = ['dbeaver', 'pgpass', 'pgservice', 'gpload', 'onetl'];

function Report({ report: { imported, notCarried } }: { report: ImportReport }) {
  const t = useStrings();
  if (imported.length + notCarried.length === 0) return <Empty icon={SearchX} title={t('nothing')} />;
  return (
    <>
      <h3>{t(imported.length > 0 ? 'found' : 'nothing')}</h3>
      <ul className="plain-list">
        {imported.map(({ kind, name }) => (
          <li key={`${kind} ${name}`} className="spread">
            <span className="truncate">{name}</span>
            <Badge>{t(kind)}</Badge>
          </li>
        ))}
      </ul>
      {notCarried.length > 0 && <h3>{t('notCarried')}</h3>}
      {notCarried.map((notice, index) => (
        <NoticeBox key={index} notice={notice} tone="warning" />
      ))}
    </>
  );
}

/** Shows what would be imported before anything is. */
export function ImportDialog({ close }: { close(): void }) {
  const t = useStrings();
  const [from, setFrom] = useState<Tool>('dbeaver');
  const [paths, setPaths] = useState<Partial<Record<Tool, string>>>({});
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<{ from: Tool; notice: Notice }>();
  const path = paths[from]?.trim() || undefined;
  const hasUsualPlace = from !== 'gpload';
  const { data, error, loading } = useCall(
    'import.run',
    path || hasUsualPlace ? { from, path, dryRun: true } : null,
    { delay: path ? 250 : 0 },
  );
  const report = loading ? undefined : data;

  async function submit() {
    setBusy(true);
    try {
      const { imported, notCarried } = await call('import.run', { from, path });
      toast(t('imported', { count: imported.length }));
      const shown = new Set(report?.notCarried.map(({ message }) => message.en));
      notCarried
        .filter(({ message }) => !shown.has(message.en))
        .forEach((notice) => toast(notice, 'warning'));
      close();
    } catch (thrown) {
      setFailure({ from, notice: noticeOf(thrown) });
      setBusy(false);
    }
  }

  return (
    <Dialog
      title={t('title')}
      size="medium"
      onClose={close}
      onSubmit={() => void submit()}
      footer={
        <>
          <Button onClick={close}>{t('cancel')}</Button>
          <Button type="submit" variant="primary" busy={busy} disabled={!report?.imported.length}>
            {t('import')}
          </Button>
        </>
      }
    >
      <Segmented
        label={t('from')}
        value={from}
        options={tools.map((value) => ({ value, label: t(value) }))}
        onChange={setFrom}
      />
      <Field label={t('path')} hint={t(`${from}Hint`)}>
        <PathInput
          mode={from === 'onetl' ? 'folder' : 'open'}
          value={paths[from]}
          placeholder={report?.path ?? (hasUsualPlace ? t('usualPlace') : undefined)}
          onChange={(next) => setPaths({ ...paths, [from]: next })}
        />
      </Field>
      <div className="import-report stack tight" role="group" aria-label={t('found')} tabIndex={0}>
        {failure?.from === from && <NoticeBox notice={failure.notice} />}
        {loading ? (
          <Loading />
        ) : error ? (
          <NoticeBox notice={error} tone={path ? 'danger' : 'neutral'} />
        ) : report ? (
          <Report report={report} />
        ) : (
          <Empty icon={FileCog} title={t('needsPath')} />
        )}
      </div>
    </Dialog>
  );
}
