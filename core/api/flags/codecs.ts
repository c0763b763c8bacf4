import { quoteName } from '../../databases/table-name';

/** How one option's text becomes a spec's value, and back. */
export interface Codec {
  /** Undefined when the text will not do. */
  read(text: string): unknown;
  write(value: unknown): string;
  /** Completes "must be …". */
  readonly expected: string;
}

export const anyText: Codec = { read: (typed) => typed, write: String, expected: 'text' };

export const text: Codec = {
  read: (typed) => typed || undefined,
  write: String,
  expected: 'some text, not empty',
};

export const wholeNumber: Codec = {
  read: (typed) => (/^\d{1,15}$/.test(typed) ? Number(typed) : undefined),
  write: String,
  expected: 'a whole number',
};

export const seconds: Codec = {
  read: (typed) => (/^\d+(\.\d+)?(e[+-]\d+)?$/.test(typed) ? Number(typed) : undefined),
  write: String,
  expected: 'a number of seconds',
};

export const oneOf = (choices: readonly string[]): Codec => ({
  read: (typed) => choices.find((choice) => choice === typed.toLowerCase()),
  write: String,
  expected: `one of: ${choices.join(', ')}`,
});

/** A tab is hard to type, and in some shells to pass. */
export const delimiter: Codec = {
  read: (typed) => (typed === '\\t' || typed === 'tab' ? '\t' : typed || undefined),
  write: (value) => (value === '\t' ? 'tab' : String(value)),
  expected: 'a character, or "tab"',
};

/** Splits at the separators that stand outside double quotes, and takes those quotes off. */
export function splitNames(typed: string, separator: ',' | '='): string[] {
  const item = new RegExp(`\\s*"((?:[^"]|"")*)"\\s*(${separator}|$)|([^${separator}]*)(${separator}|$)`, 'y');
  const names: string[] = [];
  for (let more = true; more;) {
    const [, quoted, afterQuoted, plain = '', afterPlain] = item.exec(typed) ?? [];
    names.push(quoted?.replaceAll('""', '"') ?? plain.trim());
    more = (afterQuoted ?? afterPlain) === separator;
  }
  return names;
}

export function protectName(name: string): string {
  return /[,="]|^\s|\s$|^$/.test(name) ? quoteName(name) : name;
}

export const names: Codec = {
  read: (typed) => (typed === '' ? [] : splitNames(typed, ',')),
  write: (value) => (value as string[]).map(protectName).join(','),
  expected: 'a list of names',
};

const POLICIES = ['random', 'replicated'];

export const distribution: Codec = {
  read: (typed) => POLICIES.find((policy) => policy === typed.toLowerCase()) ?? names.read(typed),
  write(value) {
    if (typeof value === 'string') return value;
    const list = names.write(value);
    return POLICIES.includes(list.toLowerCase()) ? quoteName(list) : list;
  },
  expected: 'a list of columns, random or replicated',
};

/** Splits at the commas that stand outside quotes and brackets, and keeps each item as typed. */
function splitSql(typed: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of typed.matchAll(/\b[eE]'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|(\$\w*\$).*?\1|./gs)) {
    if (token === '(' || token === '[') depth++;
    if (token === ')' || token === ']') depth--;
    if (token === ',' && depth <= 0) items.push('');
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim());
}

export const sqlList: Codec = {
  read: (typed) => (splitSql(typed).includes('') ? undefined : splitSql(typed)),
  write: (value) => (value as string[]).join(','),
  expected: 'a list with no empty item',
};
