import {
  ArrowLeftRight,
  Copy,
  Download,
  Pencil,
  RotateCw,
  SquareTerminal,
  Table2,
  Trash2,
  Upload,
} from 'lucide-react';
import {
  formatName,
  formatTableName,
  type ConnectionEntry,
  type Notice,
  type TableSummary,
} from '../../core/api/public';
import { attempt, call } from '../bridge/call';
import { missingSecret } from '../bridge/missing-secret';
import { editConnection, markUsed } from '../connections/store';
import { Button, confirm, copyText, Dialog, NoticeBox, showDialog, type MenuItem } from '../design';
import { startFrom, startLoad } from '../tabs/start-transfer';
import { openTab } from '../tabs/store';
import type { Branch, TreeRow } from './rows';
import { forget, refresh, setExpanded } from './store';
import { useStrings } from './strings';

const t = useStrings.now;

export function takesRows({ kind }: TableSummary): boolean {
  return kind === 'table' || kind === 'partitioned';
}

function showFailure(branch: Branch, error: Notice, entry: ConnectionEntry | undefined) {
  void showDialog((close) => {
    const closing = (action: () => void) => () => {
      close();
      action();
    };
    return (
      <Dialog
        title={t('failedTitle', { name: branch.schema ?? branch.connection })}
        onClose={() => close()}
        footer={
          <>
            {entry && !entry.sample && (
              <Button onClick={closing(() => editConnection(entry))}>{t('edit')}</Button>
            )}
            <Button variant="primary" autoFocus onClick={closing(() => refresh(branch))}>
              {t('retry')}
            </Button>
          </>
        }
      >
        <NoticeBox notice={error} />
      </Dialog>
    );
  });
}

async function remove(name: string) {
  if (
    !(await confirm({
      title: t('removeTitle', { name }),
      body: t('removeBody'),
      action: t('remove'),
      danger: true,
    }))
  )
    return;
  await call('connections.remove', { name });
  forget(name);
}

/** What a click or Enter does. */
export function activate(row: TreeRow, entry: ConnectionEntry | undefined): void {
  const { connection } = row.branch;
  if (row.kind === 'branch') setExpanded(row.branch, !row.expanded);
  if (row.kind === 'failed' && missingSecret(row.error)) refresh(row.branch);
  else if (row.kind === 'failed') showFailure(row.branch, row.error, entry);
  if (row.kind !== 'table') return;
  markUsed(connection);
  openTab({ kind: 'preview', connection, table: formatTableName(row.table) });
}

export function menuOf(row: TreeRow, entry: ConnectionEntry | undefined): MenuItem[] {
  if (!entry) return [];
  const { connection } = row.branch;
  const disabled = entry.settings.readOnly;
  const query = (sql?: string) => ({
    label: t('query'),
    icon: SquareTerminal,
    onSelect: () => openTab({ kind: 'sql', connection, sql }),
  });
  const again = { label: t('refresh'), icon: RotateCw, onSelect: () => refresh(row.branch) };

  if (row.kind === 'table') {
    const table = formatTableName(row.table);
    return [
      { label: t('open'), icon: Table2, onSelect: () => activate(row, entry) },
      query(`SELECT *\nFROM ${table}`),
      'separator',
      { label: t('export'), icon: Download, onSelect: () => startFrom('read', { connection, table }) },
      {
        label: t('loadInto'),
        icon: Upload,
        disabled: disabled || !takesRows(row.table),
        onSelect: () => startLoad({ connection, table }),
      },
      { label: t('copyTo'), icon: ArrowLeftRight, onSelect: () => startFrom('copy', { connection, table }) },
      'separator',
      { label: t('copyName'), icon: Copy, onSelect: () => copyText(table) },
    ];
  }
  if (row.kind !== 'branch') return [again];

  const schema = row.branch.schema && formatName(row.branch.schema);
  const load = {
    label: t('loadFile'),
    icon: Upload,
    disabled,
    onSelect: () => startLoad({ connection, schema }),
  };
  if (schema) {
    return [
      load,
      { label: t('exportSchema'), icon: Download, onSelect: () => startFrom('read', { connection, schema }) },
      {
        label: t('copySchema'),
        icon: ArrowLeftRight,
        onSelect: () => startFrom('copy', { connection, schema }),
      },
      'separator',
      again,
    ];
  }
  return [
    query(),
    load,
    again,
    'separator',
    { label: t('edit'), icon: Pencil, disabled: entry.sample, onSelect: () => editConnection(entry) },
    { label: t('remove'), icon: Trash2, danger: true, onSelect: () => attempt(remove(connection)) },
  ];
}
