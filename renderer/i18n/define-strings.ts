import { useMemo } from 'react';
import { i18n, useLanguage } from './language';

type Key<Name> = Name extends `${infer Stem}_${'one' | 'other'}` ? Stem : Name;
type RussianName<Name> = Name extends `${infer Stem}_other` ? `${Stem}_${'few' | 'many' | 'other'}` : Name;
type Translate<Name> = (key: Key<Name>, values?: Readonly<Record<string, string | number>>) => string;

/**
 * A feature's words in both languages; the compiler refuses a missing translation or plural form.
 * Returns a hook, whose `now` translates outside components.
 */
export function defineStrings<Name extends string>(
  feature: string,
  words: { en: Record<Name, string>; ru: Record<RussianName<NoInfer<Name>>, string> },
) {
  i18n.addResourceBundle('en', feature, words.en);
  i18n.addResourceBundle('ru', feature, words.ru);

  const translator =
    ({ language, locale }: ReturnType<typeof useLanguage.getState>): Translate<Name> =>
    (key, values) => {
      const count = typeof values?.count === 'number' ? values.count : undefined;
      return i18n.t(key, { lng: language, ns: feature, count, replace: { ...values, locale } });
    };
  function useStrings(): Translate<Name> {
    const current = useLanguage();
    return useMemo(() => translator(current), [current]);
  }
  const now: Translate<Name> = (key, values) => translator(useLanguage.getState())(key, values);
  return Object.assign(useStrings, { now });
}
