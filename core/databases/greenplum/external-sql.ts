import type { BlockFormat } from '../../rows/block';
import type { Column } from '../../rows/column';
import type { Location } from '../options';
import type { Selection } from '../plans';
import { quoteLiteral } from '../postgres/literal';
import { isPseudoType, typeSql } from '../postgres/types';
import { nameList } from '../postgres/write-sql';
import { selectSql } from '../select-sql';
import { quoteName } from '../table-name';
import { distributionSql } from './traits';

export const READABLE = 'plumline_in';
const WRITABLE = 'plumline_out';

const definitions = (columns: readonly Column[]) =>
  columns.map(({ name, type }) => `${quoteName(name)} ${typeSql(type)}`).join(', ');

function formatSql({ format = 'csv', header, delimiter, nullText }: Location): string {
  if (format === 'custom') return `'CUSTOM' (FORMATTER='pxfwritable_import')`;
  const options = [
    ...(delimiter === undefined ? [] : [`DELIMITER ${quoteLiteral(delimiter)}`]),
    ...(nullText === undefined ? [] : [`NULL ${quoteLiteral(nullText)}`]),
    ...(header ? ['HEADER'] : []),
  ];
  return `'${format.toUpperCase()}'${options.length > 0 ? ` (${options.join(' ')})` : ''}`;
}

function whereSql(location: Location): string {
  const encoding = quoteLiteral(location.encoding ?? 'UTF8');
  return `LOCATION (${location.urls.map(quoteLiteral).join(', ')})\nFORMAT ${formatSql(location)} ENCODING ${encoding}`;
}

/** A temporary external table has no ON COMMIT DROP, and would stay on a pooled session. */
export function loadSql(table: string, columns: readonly Column[], location: Location, overriding: string) {
  return {
    create: `CREATE READABLE EXTERNAL TEMP TABLE ${READABLE} (${definitions(columns)})\n${whereSql(location)}`,
    insert: `INSERT INTO ${table} (${nameList(columns)})${overriding} SELECT * FROM pg_temp.${READABLE}`,
    drop: `DROP EXTERNAL TABLE pg_temp.${READABLE}`,
  };
}

/** With the source's own distribution, each segment sends its rows without passing them to another first. */
function sourceDistribution({ table, list }: Selection, names: readonly string[]) {
  const key = typeof table?.distribution === 'object' ? table.distribution : [];
  const renamed = key.flatMap((column) => names[list.indexOf(quoteName(column))] ?? []);
  return key.length > 0 && renamed.length === key.length ? renamed : 'random';
}

export function unloadSql(
  selection: Selection,
  url: string,
  format: BlockFormat,
  conditions: readonly (string | undefined)[],
) {
  const columns = selection.columns.map((column, index) => ({ ...column, name: `c${index + 1}` }));
  const names = columns.map(({ name }) => name);
  const select = selectSql(selection, ...conditions);
  const storable = columns.map(({ name, type }) => (isPseudoType(type) ? `${name}::text` : name));
  const rows = columns.some(({ type }) => isPseudoType(type))
    ? `SELECT ${storable.join(', ')} FROM (${select}) AS r (${names.join(', ')})`
    : select;
  return {
    create:
      `CREATE WRITABLE EXTERNAL TEMP TABLE ${WRITABLE} (${definitions(columns)})\n` +
      `${whereSql({ urls: [url], format })} ${distributionSql(sourceDistribution(selection, names))}`,
    insert: `INSERT INTO pg_temp.${WRITABLE} ${rows}`,
  };
}
