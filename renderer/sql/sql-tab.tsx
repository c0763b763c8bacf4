import { ArrowLeftRight, CircleStop, Download, Lock, Play, Table2 } from 'lucide-react';
import { useRef, useState } from 'react';
import { useStrings as useCatalogStrings } from '../catalog/strings';
import { markUsed, useConnections } from '../connections/store';
import { Badge, Button, Empty, Failed, Loading, Select, Splitter } from '../design';
import { commandKey } from '../frame/keys';
import { DataGrid } from '../grid/data-grid';
import { firstLimit, ResultFooter } from '../grid/result-footer';
import { useFormat } from '../i18n/use-format';
import { useUnsavedWork } from '../tabs/request-close';
import { startFrom } from '../tabs/start-transfer';
import { setTabConnection, type TabOf } from '../tabs/store';
import { SqlEditor, type SqlEditorHandle } from './sql-editor';
import { useStrings } from './strings';
import { useQuery } from './use-query';

function Outcome({ state, run }: ReturnType<typeof useQuery>) {
  const t = useStrings();
  const format = useFormat();
  switch (state.kind) {
    case 'idle':
      return (
        <Empty icon={Table2} title={t('idle')}>
          <p>{t('idleHint', { keys: `${commandKey}Enter` })}</p>
        </Empty>
      );
    case 'running':
      return <Loading label={t('running')} />;
    case 'cancelled':
      return <Empty icon={CircleStop} title={t('cancelled')} />;
    case 'failed':
      return <Failed notice={state.error} />;
    case 'done':
      return (
        <>
          <DataGrid label={t('result')} columns={state.result.columns} rows={state.result.rows} />
          <ResultFooter result={state.result} onLimit={(limit) => run({ ...state.query, limit })}>
            <span className="muted">{format.duration(state.seconds)}</span>
          </ResultFooter>
        </>
      );
  }
}

export function SqlTab({ tab }: { tab: TabOf<'sql'> }) {
  const t = useStrings();
  const action = useCatalogStrings();
  const connections = useConnections();
  const connection = connections.find(({ name }) => name === tab.connection)?.name;
  const editor = useRef<SqlEditorHandle>(null);
  const [text, setText] = useState(tab.sql ?? '');
  const [height, setHeight] = useState(220);
  const query = useQuery();
  useUnsavedWork(tab.id, text.trim() !== '' && text !== tab.sql);
  const disabled = connection === undefined || text.trim() === '';

  const withStatement = (act: (connection: string, sql: string) => void) => () => {
    const sql = editor.current?.statement();
    if (connection === undefined || !sql) return;
    markUsed(connection);
    act(connection, sql);
  };
  const run = withStatement((connection, sql) => query.run({ connection, sql, limit: firstLimit }));
  const transfer = (mode: 'read' | 'copy') =>
    withStatement((connection, sql) => startFrom(mode, { connection, query: sql }));

  return (
    <div className="sql-tab">
      <div className="toolbar">
        <Select
          aria-label={t('connection')}
          placeholder={t('choose')}
          value={connection}
          options={connections.map(({ name }) => ({ value: name, label: name }))}
          onChange={(name) => setTabConnection(tab.id, name)}
        />
        {query.state.kind === 'running' ? (
          <Button icon={CircleStop} onClick={query.cancel}>
            {t('cancel')}
          </Button>
        ) : (
          <Button
            variant="primary"
            icon={Play}
            disabled={disabled}
            title={`${commandKey}Enter`}
            onClick={run}
          >
            {t('run')}
          </Button>
        )}
        <Badge icon={Lock}>{t('readOnly')}</Badge>
        <span className="grow" />
        <Button icon={Download} disabled={disabled} onClick={transfer('read')}>
          {action('export')}
        </Button>
        <Button icon={ArrowLeftRight} disabled={disabled} onClick={transfer('copy')}>
          {action('copyTo')}
        </Button>
      </div>
      <div className="sql-pane" style={{ height }}>
        <SqlEditor
          ref={editor}
          autoFocus
          label={t('editor')}
          placeholder="SELECT …"
          connection={connection}
          value={text}
          onChange={setText}
          onSubmit={run}
        />
      </div>
      <Splitter
        label={t('editorHeight')}
        orientation="horizontal"
        size={height}
        min={80}
        max={innerHeight - 260}
        onChange={setHeight}
      />
      <div className="sql-result">
        <Outcome {...query} />
      </div>
    </div>
  );
}
