import type { Notice, ReadOptions } from '../../../core/api/public';

const answers = {
  'source.options.dateOrder': [
    { label: 'answer.dmy', options: { dateOrder: 'dmy' } },
    { label: 'answer.mdy', options: { dateOrder: 'mdy' } },
  ],
  'source.options.decimal': [
    { label: 'answer.point', options: { decimal: '.' } },
    { label: 'answer.comma', options: { decimal: ',' } },
  ],
} as const satisfies Record<string, readonly { label: string; options: ReadOptions }[]>;

/** The answers to an error that only asks what the file leaves open. */
export function answersTo({ code, place }: Notice) {
  return code.includes('ambiguous')
    ? Object.entries(answers).find(([field]) => field === place?.field)?.[1]
    : undefined;
}
