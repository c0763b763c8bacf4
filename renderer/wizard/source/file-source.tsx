import { FileUp } from 'lucide-react';
import { useMemo } from 'react';
import { attempt } from '../../bridge/call';
import { useCall } from '../../bridge/use-call';
import { Button, Empty } from '../../design';
import { chooseFile } from '../../files/choose-file';
import { PathInput } from '../../files/path-input';
import { useFormat } from '../../i18n/use-format';
import { roughly } from '../../plan/roughly';
import { useWizard } from '../context';
import { listed } from '../fields/section';
import { SideFailure } from '../fields/side-failure';
import { SpecField } from '../fields/spec-field';
import { ReadOptionsSection } from './read-options';
import { Sample } from './sample';
import { useStrings } from './strings';

export function FileSource() {
  const t = useStrings();
  const f = useFormat();
  const {
    filled: { source },
    draft,
    plan,
    edit,
  } = useWizard();
  const input =
    source?.kind === 'file' && source.path ? { path: source.path, options: source.options } : null;
  const { data, loading, error, reload } = useCall('files.describe', input, { delay: 150 });
  const sample = useMemo(
    () => data && { columns: data.headers.map((name) => ({ name })), rows: data.sample },
    [data],
  );
  const choose = async (mode: 'open' | 'folder') => {
    const path = await chooseFile({ mode });
    if (path !== null) edit('fromFile', { path });
  };
  const extent =
    data &&
    listed(
      data.files.length > 1 && t('files', { count: data.files.length }),
      data.bytes !== undefined && f.bytes(data.bytes),
      data.estimatedRows !== undefined && t('aboutRows', { count: roughly(data.estimatedRows) }),
    );
  return (
    <>
      <SpecField name="source.path" label={t('path')} hint={input ? undefined : t('pathHint')}>
        <PathInput value={draft.fromFile.path} onChange={(path) => edit('fromFile', { path })} />
      </SpecField>
      {input ? (
        <ReadOptionsSection
          description={
            plan?.source.kind === 'file' && plan.source.path === input.path ? plan.source.description : data
          }
        />
      ) : (
        <div className="wizard-drop">
          <Empty icon={FileUp} title={t('drop')}>
            <p>{t('formats')}</p>
            <div className="row">
              <Button onClick={() => attempt(choose('open'))}>{t('chooseFile')}</Button>
              <Button variant="ghost" onClick={() => attempt(choose('folder'))}>
                {t('chooseFolder')}
              </Button>
            </div>
          </Empty>
        </div>
      )}
      <SideFailure notice={error} onRetry={reload} />
      <Sample data={sample} loading={loading} note={extent} />
    </>
  );
}
