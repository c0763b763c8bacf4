const opaque =
  /--.*|\/\*[^]*?(?:\*\/|$)|\b[eE]'(?:[^'\\]|\\[^]|'')*'?|'[^']*'?|"[^"]*"?|(?<![\w$])(\$(?:[A-Za-z_]\w*)?\$)[^]*?(?:\1|$)/g;

/** The same text with comments blanked and literals filled, so that what they hold is not taken for SQL. */
export function maskLiterals(sql: string): string {
  return sql.replace(opaque, (found) => {
    if (found.startsWith('"')) return found;
    return (/^[-/]/.test(found) ? ' ' : "'").repeat(found.length);
  });
}

/** The statement that holds the cursor; in the blank after one, that one. */
export function statementRange(sql: string, offset: number): { start: number; end: number } {
  const masked = maskLiterals(sql).replace(/"[^"]*"?/g, (name) => '"'.repeat(name.length));
  const statements = [...masked.matchAll(/[^;\s][^;]*/g)].map(({ 0: text, index }) => ({
    start: index,
    end: index + text.length,
  }));
  return statements.findLast(({ start }) => start <= offset) ?? statements[0] ?? { start: 0, end: 0 };
}

export function statementAt(sql: string, offset: number): string {
  const { start, end } = statementRange(sql, offset);
  return sql.slice(start, end).trim();
}
