import { RotateCw } from 'lucide-react';
import type { Notice } from '../../../core/api/public';
import { Button, NoticeBox } from '../../design';
import { useWizard } from '../context';
import { inWindow } from '../in-window';
import { useStrings } from '../strings';

/** Why a list or a sample could not be had, unless the plan says, or is about to say, the same. */
export function SideFailure({ notice, onRetry }: { notice?: Notice; onRetry(): void }) {
  const t = useStrings();
  const { problem, planning } = useWizard();
  if (!notice || problem || planning) return null;
  return (
    <NoticeBox notice={inWindow(notice)}>
      <Button size="small" icon={RotateCw} onClick={onRetry}>
        {t('retry')}
      </Button>
    </NoticeBox>
  );
}
