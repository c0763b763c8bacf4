import type { Notice, Text } from '../../core/api/public';
import { fileName } from '../plan/file-name';
import { useStrings as review } from './review/strings';
import { useStrings as source } from './source/strings';
import { useStrings as shared } from './strings';
import { useStrings as target } from './target/strings';

/** The wizard's field for each option of the command line that a notice may name. */
const fields: Record<string, () => string> = {
  columns: () => source.now('columns'),
  'date-order': () => source.now('dateOrder'),
  decimal: () => source.now('decimal'),
  delimiter: () => shared.now('delimiter'),
  encoding: () => shared.now('encoding'),
  'false-words': () => source.now('falseWords'),
  format: () => source.now('format'),
  'from-table': () => source.now('from.table'),
  'gpfdist-host': () => review.now('routeOptions'),
  'gpfdist-nic': () => review.now('routeOptions'),
  'gpfdist-ports': () => review.now('routeOptions'),
  header: () => `${source.now('header')}: ${source.now('yes')}`,
  hwm: () => source.now('hwm'),
  'hwm-name': () => source.now('hwmName'),
  'if-exists': () => target.now('writeMode'),
  'keep-empty-rows': () => source.now('keepEmptyRows'),
  key: () => target.now('key'),
  map: () => target.now('columns'),
  'max-connections': () => review.now('maxConnections'),
  'max-rejects': () => target.now('badRows'),
  'no-header': () => `${source.now('header')}: ${source.now('no')}`,
  offset: () => source.now('offset'),
  'partition-column': () => source.now('partitionColumn'),
  'partition-mode': () => source.now('partitionMode'),
  partitions: () => source.now('partitions'),
  query: () => source.now('from.query'),
  quote: () => source.now('quote'),
  route: () => review.now('route'),
  sheet: () => source.now('sheet'),
  skip: () => target.now('skipUnmatched'),
  'skip-last-rows': () => source.now('skipLastRows'),
  'skip-lines': () => source.now('skipLines'),
  'stall-timeout': () => review.now('stallSeconds'),
  start: () => source.now('start'),
  step: () => source.now('step'),
  stop: () => source.now('stop'),
  strategy: () => source.now('strategy'),
  'to-table': () => target.now('table'),
  'true-words': () => source.now('trueWords'),
  where: () => source.now('where'),
};

const mode = /--if-exists (truncate|replace|upsert|append)(?: (or|или|либо) (append))?/g;
/** After a quote it is the user's own text. */
const option = /(?<![\w"«-])--([a-z][a-z-]*[a-z])(?: N\b| \p{Lu}+=\p{Lu}+)?/gu;

const quoted = (label: string) => shared.now('quoted', { label });

function reworded(text: string, labelOf: (option: string) => string | undefined): string {
  type Mode = 'truncate' | 'replace' | 'upsert' | 'append';
  return text
    .replace('--quote ""', () => quoted(`${source.now('quote')}: ${source.now('none')}`))
    .replace(mode, (_, first: Mode, or?: string, second?: Mode) =>
      [quoted(target.now(first)), or, second && quoted(target.now(second))].filter(Boolean).join(' '),
    )
    .replace(option, (whole, name: string) => {
      const label = labelOf(name);
      return label === undefined ? whole : quoted(label);
    });
}

/** Before a line's number, the file's name is enough. */
function withShortPath(text: Text, { file, line }: Notice['place'] = {}): Text {
  if (file === undefined || line === undefined) return text;
  const short = (said: string) => said.replace(file, () => fileName(file));
  return { en: short(text.en), ru: short(text.ru) };
}

/**
 * The core's notices name options of the command line; in the window they name the wizard's fields, or those of
 * another `form` that has its own.
 */
export function inWindow(notice: Notice, form: Record<string, string> = {}): Notice {
  const { message, hint, place } = notice;
  const labels = new Map<string, string | (() => string)>([
    ...Object.entries(fields),
    ...Object.entries(form),
  ]);
  const labelOf = (name: string) => {
    const label = labels.get(name);
    return typeof label === 'function' ? label() : label;
  };
  const both = ({ en, ru }: Text) => ({ en: reworded(en, labelOf), ru: reworded(ru, labelOf) });
  const quotesDashes = Object.values(place ?? {}).some((part) => String(part).includes('--'));
  const told = quotesDashes ? message : both(message);
  return { ...notice, message: withShortPath(told, place), hint: hint && both(hint) };
}
