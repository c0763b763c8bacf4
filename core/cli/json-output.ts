import type { Notice } from '../api/public';
import type { Report } from './invocation';

/** A script may read these from any failure, also one that came before there was a transfer. */
const NO_FIGURES = {
  route: null,
  rowsRead: 0,
  rowsWritten: 0,
  rowsRejected: 0,
  bytes: 0,
  seconds: 0,
  connections: 0,
};

/** The one object of `--json`. Words are in English, and an error always has a hint, if only an empty one. */
export function jsonLine({ status = 'done', error, data }: Report, warnings: readonly Notice[]): string {
  const failure = error && { error: { ...error, hint: error.hint ?? '' } };
  const object = { status, ...(error && !data ? NO_FIGURES : data), warnings, ...failure };
  // JSON leaves these control characters as they are, and a terminal obeys them.
  const escape = (character: string) => `\\u00${character.charCodeAt(0).toString(16)}`;
  return `${JSON.stringify(object, inEnglish).replace(/[\x7f-\x9f]/g, escape)}\n`;
}

function inEnglish(_: string, value: unknown): unknown {
  return typeof value === 'object' && value !== null && 'en' in value && 'ru' in value ? value.en : value;
}
