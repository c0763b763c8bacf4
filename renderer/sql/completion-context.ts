import { maskLiterals, statementRange } from './statements';

export interface CompletionContext {
  /** Where the word under the cursor begins. */
  readonly from: number;
  /** The name before the dot, as the server would read it. */
  readonly qualifier?: string;
  /** The cursor stands after FROM or JOIN. */
  readonly wantsTable: boolean;
  /** The tables that the statement names, as typed, with the name that each goes by. */
  readonly tables: readonly { readonly typed: string; readonly alias: string }[];
}

const name = String.raw`(?:"(?:[^"]|"")+"|[\p{L}_][\p{L}\d_$]*)`;
const clause =
  'where|join|inner|left|right|full|cross|natural|on|using|group|order|having|limit|union|except|intersect|window';
const table = String.raw`((?:${name}\.)?(${name}))(?:\s+(?:as\s+)?(?!(?:${clause})\b)(${name}))?`;
const tableList = new RegExp(String.raw`\b(?:from|join)\s+(${table}(?:\s*,\s*${table})*)`, 'giu');
const qualified = new RegExp(String.raw`(${name})\.$`, 'u');

function unquote(typed: string): string {
  return typed.startsWith('"') ? typed.slice(1, -1).replaceAll('""', '"') : typed.toLowerCase();
}

export function completionContext(sql: string, offset: number): CompletionContext {
  const masked = maskLiterals(sql);
  const line = masked.slice(masked.slice(0, offset).lastIndexOf('\n') + 1, offset);
  const inQuotes = line.split('"').length % 2 === 0;
  const from = offset - ((inQuotes ? /"[^"]*$/ : /[\p{L}\d_$]*$/u).exec(line)?.[0].length ?? 0);
  const { start, end } = statementRange(sql, offset);
  const before = masked.slice(start, from);
  const qualifier = qualified.exec(before)?.[1];
  const tables = [...masked.slice(start, end).matchAll(tableList)]
    .flatMap(([, list = '']) => [...list.matchAll(new RegExp(table, 'giu'))])
    .map(([, typed = '', last = '', alias = last]) => ({ typed, alias: unquote(alias) }));
  return {
    from,
    qualifier: qualifier && unquote(qualifier),
    wantsTable: /\b(?:from|join)\s+$/i.test(before),
    tables,
  };
}
