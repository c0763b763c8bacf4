import type { Selection } from './plans';

/** A line break follows each piece of the user's SQL, so that a trailing `--` comment ends there. */
export function enclose(sql: string): string {
  return sql.includes('--') ? `(${sql}\n)` : `(${sql})`;
}

export function selectSql(
  { list, from, where }: Pick<Selection, 'list' | 'from' | 'where'>,
  ...conditions: (string | undefined)[]
): string {
  const all = [where, ...conditions].filter((condition) => condition !== undefined).map(enclose);
  const items = list.map((item) => (item.includes('--') ? `${item}\n` : item));
  return `SELECT ${items.join(', ')} FROM ${from}${all.length > 0 ? ` WHERE ${all.join(' AND ')}` : ''}`;
}
