import { createInstance } from 'i18next';
import { create } from 'zustand';
import type { Preferences, Text } from '../../core/api/public';

type Language = keyof Text;

export const i18n = createInstance();
// React escapes what it shows; a user's text is never read as a template.
void i18n.init({
  resources: {},
  initAsync: false,
  showSupportNotice: false,
  fallbackLng: 'en',
  keySeparator: false,
  nsSeparator: false,
  interpolation: { escapeValue: false },
});

/** The words' language, and the system's own variant of it (such as `en-GB`) for numbers and dates. */
function resolve(preference: Preferences['language']): { language: Language; locale: string } {
  // A Linux system may report a locale such as `en-US@posix`, which Intl refuses.
  const system = navigator.languages.filter((locale) => /^[a-z]{2,3}(-[A-Z]{2})?$/.test(locale));
  if (preference !== 'system') {
    return {
      language: preference,
      locale: system.find((locale) => locale.startsWith(preference)) ?? preference,
    };
  }
  const language = system[0]?.startsWith('ru') ? 'ru' : 'en';
  return { language, locale: system[0] ?? language };
}

export const useLanguage = create(() => resolve('system'));

export function setLanguage(preference: Preferences['language']): void {
  useLanguage.setState(resolve(preference));
  document.documentElement.lang = useLanguage.getState().language;
}
