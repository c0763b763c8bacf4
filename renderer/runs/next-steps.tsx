import { Bookmark, Copy, FolderOpen, ListX, Pencil, RotateCw, Table2 } from 'lucide-react';
import { useState } from 'react';
import { formatTableName, type Plan, type Result } from '../../core/api/public';
import { attempt, desktop } from '../bridge/call';
import { Button, showDialog, toast } from '../design';
import { copyText } from '../design/clipboard';
import { saveTransfer } from '../saved/save-dialog';
import { openTab } from '../tabs/store';
import { withTableNamed } from '../wizard/spec-of';
import type { Run } from './follow';
import { RejectedRows } from './rejected-rows';
import { isJobRun } from './run-status';
import { editSpec, runUnreviewed } from './start-run';
import { useStrings } from './strings';

function OpenTarget({ target }: Pick<Plan, 'target'>) {
  const t = useStrings();
  if (target.kind === 'database') {
    const { connection, write } = target;
    return (
      <Button
        variant="primary"
        icon={Table2}
        onClick={() => openTab({ kind: 'preview', connection, table: formatTableName(write.table) })}
      >
        {t('openTable')}
      </Button>
    );
  }
  const { path } = target.write;
  return desktop ? (
    <Button variant="primary" icon={FolderOpen} onClick={() => desktop?.showInFolder(path)}>
      {t('showFile')}
    </Button>
  ) : (
    <Button variant="primary" icon={Copy} onClick={() => copyText(path) && toast(path)}>
      {t('copyPath')}
    </Button>
  );
}

export function NextSteps({ run, result, title }: { run: Run; result: Result; title: string }) {
  const t = useStrings();
  const [busy, setBusy] = useState(false);
  const { spec, plan } = run;
  const { status, rejectsFile } = result;
  const hasTarget = result.target !== 'untouched' || status === 'skipped';
  const again = () => {
    setBusy(true);
    attempt(runUnreviewed(spec, { repeat: result.target !== 'untouched' }).finally(() => setBusy(false)));
  };
  const showRejected = (path: string) =>
    showDialog((close) => <RejectedRows path={path} spec={withTableNamed(spec, plan)} onClose={close} />);
  return (
    <div className="run-next">
      {plan && hasTarget && (!isJobRun(run) || plan.target.kind === 'file') && (
        <OpenTarget target={plan.target} />
      )}
      {rejectsFile && (
        <Button icon={ListX} onClick={() => showRejected(rejectsFile)}>
          {t('seeRejected')}
        </Button>
      )}
      <Button
        icon={Pencil}
        variant={status === 'failed' && !hasTarget ? 'primary' : 'secondary'}
        onClick={() => editSpec(spec)}
      >
        {t('edit')}
      </Button>
      <Button icon={RotateCw} busy={busy} onClick={again}>
        {t('again')}
      </Button>
      <Button icon={Bookmark} onClick={() => saveTransfer(spec, { suggested: title })}>
        {t('save')}
      </Button>
    </div>
  );
}
