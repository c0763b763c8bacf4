import { ArrowLeftRight, CircleStop, Download, RotateCw, Upload, X } from 'lucide-react';
import { useEffect, useEffectEvent, useState } from 'react';
import { onEvent } from '../bridge/call';
import { useCall } from '../bridge/use-call';
import { takesRows } from '../catalog/actions';
import { useStrings as useCatalogStrings } from '../catalog/strings';
import { ConnectionLabel } from '../connections/connection-label';
import { useConnection } from '../connections/store';
import { Badge, Button, Empty, Failed, IconButton, Loading } from '../design';
import { DataGrid, type Sort } from '../grid/data-grid';
import { firstLimit, ResultFooter } from '../grid/result-footer';
import { SqlEditor } from '../sql/sql-editor';
import { startFrom, startLoad } from '../tabs/start-transfer';
import type { TabOf } from '../tabs/store';
import { useStrings } from './strings';
import { TableFacts } from './table-facts';
import './preview.css';

export function PreviewTab({ tab: { connection, table, visits } }: { tab: TabOf<'preview'> }) {
  const t = useStrings();
  const action = useCatalogStrings();
  const readOnly = useConnection(connection)?.settings.readOnly;
  const [typed, setTyped] = useState('');
  const [view, setView] = useState<{ where?: string; sort?: Sort; limit: number }>({ limit: firstLimit });
  const [cancelled, setCancelled] = useState(false);
  const rows = useCall('preview.table', cancelled ? null : { connection, table, ...view });

  // The rows come first: the facts and the filter's editor wait for them.
  const [answered, setAnswered] = useState(false);
  if (!answered && !rows.loading) setAnswered(true);
  const facts = useCall('catalog.details', answered ? { connection, table } : null);
  const details = facts.data ?? undefined;

  function show(change: Partial<typeof view>) {
    setView({ ...view, ...change });
    setCancelled(false);
    rows.reload();
  }
  function refresh() {
    show({});
    facts.reload();
  }
  function filter(text: string) {
    setTyped(text);
    show({ where: text.trim() || undefined, limit: firstLimit });
  }

  const refreshLatest = useEffectEvent(refresh);
  useEffect(() => {
    if (visits > 0) refreshLatest();
  }, [visits]);
  useEffect(
    () =>
      onEvent((event) => {
        if (event.kind !== 'run-ended' || event.run.result?.target === 'untouched') return;
        const { target } = event.run.spec;
        if (target.kind === 'database' && target.connection === connection && target.table === table)
          refreshLatest();
      }),
    [connection, table],
  );

  const source = { connection, table, where: view.where };
  return (
    <div className="preview">
      <div className="preview-head">
        <div className="row">
          <h2 className="truncate" title={table}>
            {table}
          </h2>

          <span className="preview-connection row muted">
            <ConnectionLabel name={connection} />
          </span>
          <Button icon={Download} onClick={() => startFrom('read', source)}>
            {action('export')}
          </Button>
          <Button
            icon={Upload}
            disabled={readOnly || (details && !takesRows(details))}
            onClick={() => startLoad({ connection, table })}
          >
            {action('loadInto')}
          </Button>
          <Button icon={ArrowLeftRight} onClick={() => startFrom('copy', source)}>
            {action('copyTo')}
          </Button>
        </div>
        <div className="preview-facts row">
          {details && !takesRows(details) && <Badge>{action(details.kind)}</Badge>}
          {details && <TableFacts details={details} />}
        </div>
      </div>
      <div className="toolbar">
        <span className="mono muted" aria-hidden>
          WHERE
        </span>
        <div className="grow">
          {answered ? (
            <SqlEditor
              variant="line"
              label={t('filter')}
              placeholder={t('filterExample')}
              connection={connection}
              table={table}
              value={typed}
              onChange={setTyped}
              onSubmit={() => filter(typed)}
            />
          ) : (
            <div className="input" />
          )}
        </div>
        {view.where && <IconButton icon={X} label={t('clear')} onClick={() => filter('')} />}
        <Button onClick={() => filter(typed)}>{t('apply')}</Button>
        {rows.loading ? (
          <IconButton icon={CircleStop} label={t('cancel')} onClick={() => setCancelled(true)} />
        ) : (
          <IconButton icon={RotateCw} label={t('refresh')} onClick={refresh} />
        )}
      </div>
      <div className="preview-rows" aria-busy={rows.loading}>
        {cancelled ? (
          <Empty icon={CircleStop} title={t('cancelled')}>
            {view.sort && <Button onClick={() => show({ sort: undefined })}>{t('unsorted')}</Button>}
          </Empty>
        ) : rows.error ? (
          <Failed notice={rows.error} onRetry={() => show({ sort: undefined })} />
        ) : !rows.data ? (
          <Loading />
        ) : (
          <>
            <DataGrid
              label={t('rowsOf', { table })}
              columns={rows.data.columns}
              rows={rows.data.rows}
              sort={view.sort}
              onSort={(sort) => show({ sort })}
            />
            <ResultFooter result={rows.data} onLimit={(limit) => show({ limit })} />
          </>
        )}
      </div>
    </div>
  );
}
