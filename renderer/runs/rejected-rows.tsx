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

/** Read with its header, the file hides its lines and reasons, as it does from a load; so the rows are read below it. */
function useRejected(path: string, { source }: Spec) {
  const t = useStrings();
  const named = useCall('files.describe', { path });
  const { headers = [], options } = named.data ?? {};
  const skipLines = headers.join().split('\n').length;
  const below = useCall(
    'files.describe',
    options ? { path, options: { ...options, header: false, skipLines } } : null,
  );
  const withoutPlace = (reason: string | null, line: string | null) => {
    const place = source.kind === 'file' ? `${source.path}, line ${line}` : undefined;
    return place && reason?.startsWith(place) ? reason.slice(place.length).replace(/^[,:] /, '') : reason;
  };
  const grid = below.data && {
    columns: [t('place.line'), t('reason'), ...headers].map((name) => ({ name })),
    rows: below.data.sample.map(([line = null, reason = null, ...values]) => [
      line,
      withoutPlace(reason, line),
      ...values,
    ]),
  };
  return { grid, ...(named.error ? named : below) };
}

interface Props {
  path: string;
  spec: Spec;
  onClose(): void;
}

export function RejectedRows({ path, spec, onClose }: Props) {
  const t = useStrings();
  const { grid, error, reload } = useRejected(path, spec);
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
        ) : grid ? (
          <DataGrid label={t('rejectedRows')} {...grid} />
        ) : (
          <Loading />
        )}
      </div>
    </Dialog>
  );
}
