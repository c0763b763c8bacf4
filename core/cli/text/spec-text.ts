import type { Spec } from '../../api/public';

/** A source or target in a few words. */
export function endText(end: Spec['source' | 'target']): string {
  if (end.kind === 'file') return end.path;
  if (end.kind === 'location') return end.urls.join(', ');
  const several = 'tables' in end ? end.tables?.join(', ') : undefined;
  const what =
    end.table ?? several ?? (end.schema && `${end.schema}.*`) ?? ('query' in end ? 'a query' : undefined);
  return what === undefined ? end.connection : `${what} on ${end.connection}`;
}
