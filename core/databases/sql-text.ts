import { brokenSql, notAQuery } from './problems';

const OPAQUE =
  /--[^\n\r]*|\/\*|(?<![\p{L}\d_$])[eE]'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|(?<![\p{L}\d_$])(\$(?:[\p{L}_][\p{L}\d_]*)?\$).*?\1/gsu;

function endOfComment(sql: string, start: number): number | undefined {
  const edge = /\/\*|\*\//g;
  edge.lastIndex = start;
  let depth = 0;
  for (let found = edge.exec(sql); found; found = edge.exec(sql)) {
    depth += found[0] === '/*' ? 1 : -1;
    if (depth === 0) return edge.lastIndex;
  }
  return undefined;
}

/** The same text with comments as spaces, and strings and quoted names as `#`. */
function bare(sql: string): string {
  const opaque = new RegExp(OPAQUE);
  let result = '';
  for (let found = opaque.exec(sql); found; found = opaque.exec(sql)) {
    const end = found[0] === '/*' ? endOfComment(sql, found.index) : opaque.lastIndex;
    if (end === undefined) break;
    const filler = /^[-/]/.test(found[0]) ? ' ' : '#';
    result += sql.slice(result.length, found.index) + filler.repeat(end - found.index);
    opaque.lastIndex = end;
  }
  return result + sql.slice(result.length);
}

/** What stands outside all brackets, or nothing when the text would not stay inside brackets of ours. */
function outermost(sql: string): string | undefined {
  const text = bare(sql);
  if (/[;'"]|\/\*/.test(text)) return undefined;
  let depth = 0;
  let outer = '';
  for (const piece of text.split(/([()])/)) {
    if (piece === '(') depth++;
    else if (piece === ')' && --depth < 0) return undefined;
    else if (depth === 0) outer += piece === ')' ? '()' : piece;
  }
  return depth === 0 ? outer : undefined;
}

/** A filter or an expression that cannot reach out of the place where it is put. */
export function wholeExpression(sql: string, field?: string): string {
  if (outermost(sql) === undefined) throw brokenSql(sql, field);
  return sql;
}

/** One statement, without the semicolon and comments after it. */
export function oneStatement(sql: string, field?: string): string {
  const text = bare(sql);
  let end = text.length;
  while (/[\s;]/.test(text.charAt(end - 1))) end--;
  if (end === 0 || text.slice(0, end).includes(';')) throw notAQuery(field);
  return wholeExpression(sql.slice(0, end), field);
}

export function firstKeyword(sql: string): string {
  return /^[\s(]*(\w*)/.exec(bare(sql))?.[1]?.toLowerCase() ?? '';
}

function outerClauses(sql: string): string {
  const outer = outermost(sql) ?? '';
  if (outer.trim() !== '()') return outer;
  const text = bare(sql);
  return outerClauses(sql.slice(text.indexOf('(') + 1, text.lastIndexOf(')')));
}

export const isOrdered = (query: string) => /\border\s+by\b/i.test(outerClauses(query));
export const isLimited = (query: string) => /\b(limit|fetch)\b/i.test(outerClauses(query));
