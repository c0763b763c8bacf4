import { enclose } from '../databases/select-sql';
import type { Window } from './strategy';

export function windowCondition(
  expression: string,
  { from, to }: Window,
  literal: (value: string) => string,
): string {
  const subject = /^(\w+|"[^"]+")$/.test(expression) ? expression : enclose(expression);
  const upper = `${subject} <= ${literal(to)}`;
  return from ? `${subject} ${from.included ? '>=' : '>'} ${literal(from.value)} AND ${upper}` : upper;
}
