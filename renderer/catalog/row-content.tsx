import { ChevronRight, CircleAlert, Eye, Folder, FolderOpen, Layers, Link2, Table2 } from 'lucide-react';
import { ConnectionLabel } from '../connections/connection-label';
import { Spinner } from '../design';
import { useFormat } from '../i18n/use-format';
import type { TreeRow } from './rows';
import { useStrings } from './strings';

const tableIcons = { table: Table2, partitioned: Layers, view: Eye, materialized: Eye, external: Link2 };

export function RowContent({ row }: { row: TreeRow }) {
  const t = useStrings();
  const format = useFormat();
  const { connection, schema } = row.branch;
  switch (row.kind) {
    case 'branch':
      return (
        <>
          <ChevronRight className="tree-chevron" />
          {schema !== undefined && (row.expanded ? <FolderOpen /> : <Folder />)}
          <span className="grow row" title={schema ?? connection}>
            {schema === undefined ? (
              <ConnectionLabel name={connection} />
            ) : (
              <span className="truncate">{schema}</span>
            )}
          </span>
        </>
      );
    case 'table': {
      const { kind, name, estimatedRows: count } = row.table;
      const Icon = tableIcons[kind];
      return (
        <>
          <Icon />
          <span
            className="grow truncate"
            title={`${name}\n${t(kind)}${count === undefined ? '' : `, ${t('about', { count })}`}`}
          >
            {name}
          </span>
          {count !== undefined && <span className="tree-detail">{format.compact(count)}</span>}
        </>
      );
    }
    case 'failed':
      return (
        <>
          <CircleAlert />
          <span className="truncate" title={format.text(row.error.message)}>
            {format.text(row.error.message)}
          </span>
        </>
      );
    case 'loading':
      return (
        <>
          <Spinner />
          {t('loading')}
        </>
      );
    case 'empty':
      return t(schema === undefined ? 'noSchemas' : 'noTables');
    case 'no-match':
      return t('no-match');
  }
}
