import { FolderOpen } from 'lucide-react';
import type { Spec } from '../../core/api/public';
import { desktop } from '../bridge/call';
import { useCall } from '../bridge/use-call';
import { Button, CopyButton, Dialog, Failed, Loading } from '../design';
import { DataGrid } from '../grid/data-grid';
import { editSpec } from './start-run';
import { useStrings } from './strings';

/** The mended rows join those already loaded, so nothing that would remove or repeat those is carried over. */
function mendedLoad(path: string, target: Spec['target']): Spec {
  const source = { kind: 'file', path } as const;
  if (target.kind === 'file') return { source, target: { ...target, ifExists: 'append' } };
  const { kind, connection, table, ifExists, key } = target;
  return {
    source,
    target: { kind, connection, table, ...(ifExists === 'upsert' && { ifExists, key }) },
  };
}

interface Props {
  path: string;
  spec: Spec;
  onClose(): void;
}

export function RejectedRows({ path, spec, onClose }: Props) {
  const t = useStrings();
  // Read with its header, the file would hide its lines and reasons, as it does from a load.
  const { data, error, reload } = useCall('files.describe', { path, options: { header: false } });
  const [names = [], ...rows] = data?.sample ?? [];
  const columns = names.map((name, index) => ({ name: [t('place.line'), t('reason')][index] ?? name ?? '' }));
  const load = () => {
    onClose();
    editSpec(mendedLoad(path, spec.target));
  };
  return (
    <Dialog
      title={t('rejectedRows')}
      size="large"
      onClose={onClose}
      footer={
        <>
          <span className="grow truncate mono muted" title={path}>
            {path}
          </span>
          <CopyButton text={path} label={t('copyPath')} />
          {desktop && (
            <Button icon={FolderOpen} onClick={() => desktop?.showInFolder(path)}>
              {t('showFile')}
            </Button>
          )}
          <Button variant="primary" onClick={load}>
            {t('loadMended')}
          </Button>
        </>
      }
    >
      <p className="muted">{t('rejectedHint')}</p>
      <div className="run-grid grow">
        {error ? (
          <Failed notice={error} onRetry={reload} />
        ) : data ? (
          <DataGrid label={t('rejectedRows')} columns={columns} rows={rows} />
        ) : (
          <Loading />
        )}
      </div>
    </Dialog>
  );
}
