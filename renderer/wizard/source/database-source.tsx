import { Play } from 'lucide-react';
import { useMemo, useState } from 'react';
import { formatName, type Column } from '../../../core/api/public';
import { useCall } from '../../bridge/use-call';
import { Button } from '../../design';
import { roughly } from '../../plan/roughly';
import { SqlEditor } from '../../sql/sql-editor';
import { useWizard } from '../context';
import { isJob } from '../draft';
import { ConnectionField } from '../fields/connection-field';
import { SideFailure } from '../fields/side-failure';
import { SpecField } from '../fields/spec-field';
import { AdvancedReading } from './advanced-reading';
import { ColumnsSection } from './columns-section';
import { Sample } from './sample';
import { useStrings } from './strings';
import { TableChoice } from './table-choice';

const limit = 50;
const typingPause = 500;

/** The source's columns, known without running it. */
function useSourceColumns(connection?: string, table?: string, sql?: string): readonly Column[] {
  const details = useCall('catalog.details', connection && table ? { connection, table } : null);
  const described = useCall('catalog.describe', connection && sql ? { connection, sql } : null, {
    delay: typingPause,
  });
  return details.data?.columns ?? described.data ?? [];
}

export function DatabaseSource() {
  const t = useStrings();
  const { draft, filled, plan, edit } = useWizard();
  const source = draft.fromDatabase;
  const {
    connection,
    table,
    query,
    where,
    columns: chosen,
  } = filled.source?.kind === 'database' ? filled.source : source;
  const columns = useSourceColumns(connection, table, query);

  // A query may be heavy, so it runs only when asked to.
  const [tried, setTried] = useState<string>();
  const ofTable = useCall('preview.table', connection && table ? { connection, table, where, limit } : null, {
    delay: where ? typingPause : 0,
  });
  const ofQuery = useCall(
    'preview.query',
    connection && query && query === tried ? { connection, sql: query, limit } : null,
  );
  const { data, loading, error, reload } = table ? ofTable : ofQuery;
  const sample = useMemo(() => {
    const kept = data?.columns.map(
      ({ name }) => !chosen || chosen.includes(formatName(name)) || chosen.includes(name),
    );
    if (!data || !kept?.includes(true)) return data;
    const narrowed = <T,>(cells: readonly T[]) => cells.filter((_, index) => kept[index]);
    return { columns: narrowed(data.columns), rows: data.rows.map(narrowed) };
  }, [data, chosen]);
  const rows = plan?.estimate.rows;

  return (
    <>
      <ConnectionField
        side="source"
        value={source.connection}
        onChange={(name) => edit('fromDatabase', { connection: name })}
      />
      {draft.choice.from === 'query' ? (
        <SpecField name="source.query" label={t('from.query')}>
          <SqlEditor
            label={t('from.query')}
            variant="fit"
            connection={connection}
            placeholder="SELECT …"
            value={source.query}
            onChange={(text) => edit('fromDatabase', { query: text })}
            onSubmit={() => setTried(query)}
          />
        </SpecField>
      ) : (
        <TableChoice key={connection} />
      )}
      <SpecField name="source.where" label={t('where')}>
        <SqlEditor
          label={t('where')}
          variant="line"
          connection={connection}
          table={table}
          placeholder={t('wherePlaceholder')}
          value={source.where}
          onChange={(text) => edit('fromDatabase', { where: text })}
        />
      </SpecField>
      <div>
        {!isJob(draft) && <ColumnsSection columns={columns} />}
        <AdvancedReading columns={columns} />
      </div>
      {query && query !== tried && (
        <div>
          <Button icon={Play} onClick={() => setTried(query)}>
            {t('showSample')}
          </Button>
        </div>
      )}
      <SideFailure notice={error} onRetry={reload} />
      <Sample
        data={sample}
        loading={loading}
        note={rows !== undefined && t('aboutRows', { count: roughly(rows) })}
      />
    </>
  );
}
