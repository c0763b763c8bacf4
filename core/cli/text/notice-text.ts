import type { Notice } from '../../api/public';
import { styled } from '../terminal';
import { indented, linesOf } from './table-text';

/** Later lines are indented, so that a value with a line break cannot pose as a message of ours. */
export function noticeLines(kind: 'error' | 'warning', notice: Notice): string[] {
  const [first = '', ...rest] = linesOf(notice.message.en);
  const label = kind === 'error' ? styled('red', 'Error:') : styled('yellow', 'Warning:');
  return [
    `${label} ${first} ${styled('dim', `[${notice.code}]`)}`,
    ...indented([...rest, ...adviceLines(notice)]),
  ];
}

export function adviceLines({ hint, fix }: Notice): string[] {
  return [
    ...(hint ? linesOf(hint.en) : []),
    ...(fix ? indented(linesOf(fix).map((line) => styled('cyan', line))) : []),
  ];
}
