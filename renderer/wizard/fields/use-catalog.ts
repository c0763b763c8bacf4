import { formatName } from '../../../core/api/public';
import { useCall } from '../../bridge/use-call';
import { useFormat } from '../../i18n/use-format';
import { useStrings } from '../strings';
import type { Suggestion } from './combobox';

/** A connection's schemas, and the tables of one of them, spelled as they would be typed. */
export function useCatalog(connection: string | undefined, schema: string | undefined) {
  const t = useStrings();
  const f = useFormat();
  const schemas = useCall('catalog.schemas', connection ? { connection } : null);
  const names = (!schemas.loading && schemas.data) || [];
  const listed = names.find((name) => formatName(name) === schema || name === schema);
  const tables = useCall('catalog.tables', connection && listed ? { connection, schema: listed } : null);
  return {
    failed: schemas.error,
    reload: schemas.reload,
    schemas: names.map(formatName),
    tables: (tables.loading ? undefined : tables.data)?.map(({ name, kind, estimatedRows }): Suggestion => {
      const rows = estimatedRows === undefined ? undefined : f.compact(estimatedRows);
      return { value: formatName(name), detail: kind === 'view' ? t('view') : rows };
    }),
  };
}
