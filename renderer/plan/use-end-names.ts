import type { End, Ends } from './ends';
import { useStrings } from './strings';

export function useEndNames() {
  const t = useStrings();
  const name = ({ what, name, count, connection }: End): string => {
    if (count !== undefined) return t(what === 'file' ? 'files' : 'tables', { count });
    if (what === 'query') return t('query');
    return (name && what === 'schema' ? t('namedSchema', { name }) : name) ?? connection ?? t(what);
  };
  return { name, title: ({ source, target }: Ends) => `${name(source)} → ${name(target)}` };
}
