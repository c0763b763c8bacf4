/** Words for a person, in each language of the interface. */
export interface Text {
  readonly en: string;
  readonly ru: string;
}

export interface Place {
  readonly file?: string;
  readonly sheet?: string;
  readonly line?: number;
  readonly column?: string;
  readonly value?: string;
  readonly segment?: number;
  /** The dotted path of the spec or connection field to mend, such as `target.key`. */
  readonly field?: string;
}

/** An error or a warning, as plain data. */
export interface Notice {
  /** Stable and kebab-case: scripts and the manual refer to it. */
  readonly code: string;
  /** The cause and the place. */
  readonly message: Text;
  /** What to do. */
  readonly hint?: Text;
  readonly place?: Place;
  /** A statement or rule to copy as it is, such as a GRANT. */
  readonly fix?: string;
}

type Wording = readonly [message: string, hint?: string];

export interface NoticeParts extends Pick<Notice, 'place' | 'fix'> {
  readonly en: Wording;
  readonly ru: Wording;
}

export function notice(code: string, { en, ru, ...rest }: NoticeParts): Notice {
  const hint = en[1] === undefined ? {} : { hint: { en: en[1], ru: ru[1] ?? en[1] } };
  return { code, message: { en: en[0], ru: ru[0] }, ...hint, ...rest };
}
