import { Fragment } from 'react';
import type { Result } from '../../core/api/public';
import { useFormat } from '../i18n/use-format';
import { Failure } from './failure';
import './list-table.css';
import { StatusBadge } from './status-badge';
import { useStrings } from './strings';

export function JobTables({ tables }: { tables: NonNullable<Result['tables']> }) {
  const t = useStrings();
  const f = useFormat();
  return (
    <table className="list-table" aria-label={t('jobTables')}>
      <thead>
        <tr>
          <th className="wide">{t('table')}</th>
          <th>{t('status')}</th>
          <th className="number">{t('rowsWritten')}</th>
          <th className="number">{t('time')}</th>
        </tr>
      </thead>
      <tbody>
        {tables.map(({ table, status, rowsWritten, seconds, error }) => (
          <Fragment key={table}>
            <tr>
              <td className="wide truncate" title={table}>
                {table}
              </td>
              <td>
                <StatusBadge status={status} />
              </td>
              <td className="number">{f.number(rowsWritten)}</td>
              <td className="number">{f.duration(seconds)}</td>
            </tr>
            {error && status === 'failed' && (
              <tr className="continued">
                <td colSpan={4}>
                  <Failure notice={error} />
                </td>
              </tr>
            )}
          </Fragment>
        ))}
      </tbody>
    </table>
  );
}
