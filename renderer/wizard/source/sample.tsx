import type { ReactNode } from 'react';
import type { Row } from '../../../core/api/public';
import { Empty, Loading, Spinner } from '../../design';
import type { GridColumn } from '../../grid/columns';
import { DataGrid } from '../../grid/data-grid';
import { useStrings } from './strings';

interface SampleProps {
  data?: { readonly columns: readonly GridColumn[]; readonly rows: readonly Row[] };
  loading: boolean;
  note?: ReactNode;
}

export function Sample({ data, loading, note }: SampleProps) {
  const t = useStrings();
  if (!data && !loading) return null;
  return (
    <section className="wizard-sample" aria-busy={loading}>
      <div className="spread">
        <h3 className="field-label row">
          {t('sample')}
          {loading && data && <Spinner />}
        </h3>
        <span className="muted small">{note}</span>
      </div>
      <div className="wizard-grid">
        {!data ? (
          <Loading />
        ) : data.rows.length > 0 ? (
          <DataGrid label={t('sample')} {...data} />
        ) : (
          <Empty title={t('noRows')} />
        )}
      </div>
    </section>
  );
}
