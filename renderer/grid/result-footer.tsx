import type { ReactNode } from 'react';
import type { QueryResult } from '../../core/api/public';
import { Button } from '../design';
import { useStrings } from './strings';

export const firstLimit = 500;
const lastLimit = 10_000;

/** How much of a result is shown, and the way to ask for more. */
export function ResultFooter({
  result,
  onLimit,
  children,
}: {
  result: QueryResult;
  onLimit(limit: number): void;
  children?: ReactNode;
}) {
  const t = useStrings();
  const count = result.rows.length;
  return (
    <div className="result-footer row small">
      <span role="status">{t(result.truncated ? 'firstRows' : 'rows', { count })}</span>
      {result.truncated && count < lastLimit && (
        <Button size="small" onClick={() => onLimit(Math.min(lastLimit, Math.max(firstLimit, count) * 5))}>
          {t('showMore')}
        </Button>
      )}
      <span className="muted">{t('columns', { count: result.columns.length })}</span>
      <span className="grow" />
      {children}
    </div>
  );
}
