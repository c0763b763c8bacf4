/** Which of a column's values the kernel may pass or convert without asking. The order is that of convert.as. */
export const SHORTCUT_KINDS = [
  'ask',
  'text',
  'number',
  'date',
  'timestamp',
  'utc-timestamp',
  'letter',
] as const;

export interface Shortcut {
  readonly kind: (typeof SHORTCUT_KINDS)[number];
  /** The most bytes of a text, digits before a number's mark, or digits after the seconds' point. */
  readonly size?: number;
  /** The most digits after a point, and after a comma that becomes a point. */
  readonly pointScale?: number;
  readonly commaScale?: number;
  /** The comma is a decimal one in 1,234 too. */
  readonly lone?: boolean;
  /** 01.02.2025 is the first of February. */
  readonly dotted?: boolean;
}

export const ANY_TEXT: Shortcut = { kind: 'text', size: 2 ** 30 };
