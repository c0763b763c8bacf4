import { badDialect } from './problems';

export const LINE_ENDS = { lf: '\n', crlf: '\r\n', cr: '\r' } as const;

/** How delimited text is cut into rows and values. */
export interface Dialect {
  readonly delimiter: string;
  /** Empty for none. */
  readonly quote: string;
  readonly escape: string;
  /** A carriage return by itself ends a line. A line feed always does. */
  readonly bareCr: boolean;
  /** PostgreSQL's text format: a backslash escapes what follows, and `\.` marks the end. */
  readonly backslashes: boolean;
  /** The unquoted spelling of NULL. */
  readonly nullText: string;
}

export const COPY_TEXT: Dialect = {
  delimiter: '\t',
  quote: '',
  escape: '',
  bareCr: false,
  backslashes: true,
  nullText: '\\N',
};

/** Throws for marks that could not be told from one another. */
export function checkDialect(dialect: Omit<Dialect, 'bareCr'>, side: 'source' | 'target'): void {
  const { delimiter, quote, escape, nullText, backslashes } = dialect;
  const breaks = (text: string) => /[\r\n\0]/.test(text) || (quote !== '' && text.includes(quote));
  const refuse = (option: string, value: string) => badDialect(`${side}.options.${option}`, option, value);
  if (/[^!-~]/.test(quote)) throw refuse('quote', quote);
  if (/[^!-~]/.test(escape)) throw refuse('escape', escape);
  if (breaks(delimiter) || delimiter.length > 8 || (backslashes && /[\\.a-zN0-9]/.test(delimiter)))
    throw refuse('delimiter', delimiter);
  if (breaks(nullText) || nullText.includes(delimiter)) throw refuse('nullText', nullText);
}
