import type { Notice } from '../../core/api/public';
import { useStrings as review } from './review/strings';
import { useStrings as source } from './source/strings';
import { useStrings as shared } from './strings';
import { useStrings as target } from './target/strings';

/** The wizard's field for each option of the command line that a hint may name. */
const fields: Record<string, () => string> = {
  columns: () => source.now('columns'),
  'date-order': () => source.now('dateOrder'),
  decimal: () => source.now('decimal'),
  delimiter: () => shared.now('delimiter'),
  encoding: () => shared.now('encoding'),
  format: () => source.now('format'),
  'gpfdist-host': () => review.now('routeOptions'),
  'gpfdist-nic': () => review.now('routeOptions'),
  'gpfdist-ports': () => review.now('routeOptions'),
  header: () => source.now('withHeader'),
  hwm: () => source.now('hwm'),
  'hwm-name': () => source.now('hwmName'),
  'if-exists': () => target.now('writeMode'),
  'keep-empty-rows': () => source.now('keepEmptyRows'),
  key: () => target.now('key'),
  'max-connections': () => review.now('maxConnections'),
  'max-rejects': () => target.now('badRows'),
  'no-header': () => source.now('withoutHeader'),
  'partition-column': () => source.now('partitionColumn'),
  'partition-mode': () => source.now('partitionMode'),
  partitions: () => source.now('partitions'),
  quote: () => source.now('quote'),
  route: () => review.now('route'),
  sheet: () => source.now('sheet'),
  'skip-last-rows': () => source.now('skipLastRows'),
  'skip-lines': () => source.now('skipLines'),
  'stall-timeout': () => review.now('stallSeconds'),
  start: () => source.now('start'),
  step: () => source.now('step'),
  stop: () => source.now('stop'),
  strategy: () => source.now('strategy'),
  where: () => source.now('where'),
};

const mode = /--if-exists (truncate|replace|upsert|append)(?: (or|или) (append))?/g;
const option = /(?<![\w-])--([a-z][a-z-]*[a-z])(?: N\b)?/g;

function reworded(text: string): string {
  const quoted = (label: string) => shared.now('quoted', { label });
  type Mode = 'truncate' | 'replace' | 'upsert' | 'append';
  return text
    .replace(mode, (_, first: Mode, or?: string, second?: Mode) =>
      [quoted(target.now(first)), or, second && quoted(target.now(second))].filter(Boolean).join(' '),
    )
    .replace(option, (whole, name: string) =>
      Object.hasOwn(fields, name) ? quoted(fields[name]?.() ?? '') : whole,
    );
}

/** The core's hints name options of the command line; in the window they name its fields. */
export function inWindow(notice: Notice): Notice {
  const { hint } = notice;
  return hint ? { ...notice, hint: { en: reworded(hint.en), ru: reworded(hint.ru) } } : notice;
}
