import { RotateCw, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Notice } from '../../core/api/public';
import { Button, Spinner } from './button';
import { NoticeBox } from './callout';
import { useStrings } from './strings';

export function Empty({
  icon: Icon,
  title,
  children,
}: {
  icon?: LucideIcon;
  title: string;
  children?: ReactNode;
}) {
  return (
    <div className="state">
      {Icon && (
        <span className="state-icon">
          <Icon />
        </span>
      )}
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function Loading({ label }: { label?: string }) {
  const t = useStrings();
  return (
    <div className="state" role="status">
      <span className="row">
        <Spinner />
        {label ?? t('loading')}
      </span>
    </div>
  );
}

export function Failed({ notice, onRetry }: { notice: Notice; onRetry?(): void }) {
  const t = useStrings();
  return (
    <div className="state">
      <NoticeBox notice={notice} />
      {onRetry && (
        <Button icon={RotateCw} onClick={onRetry}>
          {t('retry')}
        </Button>
      )}
    </div>
  );
}
