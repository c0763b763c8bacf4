import { create } from 'zustand';
import type { Preferences } from '../../core/api/public';
import { call } from '../bridge/call';
import { setLanguage } from '../i18n/language';

export const usePreferences = create<Preferences>(() => ({ theme: 'system', language: 'system' }));

const systemDark = matchMedia('(prefers-color-scheme: dark)');

/** The theme in force, for what cannot follow the style sheet by itself. */
export const useTheme = create(() => ({ dark: systemDark.matches }));

function apply(preferences: Preferences) {
  usePreferences.setState(preferences);
  document.documentElement.dataset.theme = preferences.theme;
  useTheme.setState({
    dark: preferences.theme === 'system' ? systemDark.matches : preferences.theme === 'dark',
  });
  setLanguage(preferences.language);
}
systemDark.addEventListener('change', () => apply(usePreferences.getState()));

export async function loadPreferences(): Promise<void> {
  apply(await call('preferences.get', {}));
}

export async function changePreferences(change: Partial<Preferences>): Promise<void> {
  const next = { ...usePreferences.getState(), ...change };
  apply(next);
  await call('preferences.set', next);
}
