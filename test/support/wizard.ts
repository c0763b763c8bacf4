import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { createApi } from '../../core/api/create-api';
import { seriousFindings } from './accessibility';

/** What a user does in the tab in view. */
export function inTab(page: Page) {
  const tab = page.locator('.tab-panel:not([hidden])');
  const named = (name: string | RegExp) => ({ name, exact: typeof name === 'string' });
  const button = (name: string | RegExp) => tab.getByRole('button', named(name));
  const field = (name: string) => tab.getByLabel(name, { exact: true });
  return {
    tab,
    button,
    field,
    press: (name: string | RegExp) => button(name).click(),
    choose: (name: string | RegExp) => tab.getByRole('radio', named(name)).click(),
    unfold: (title: string) => tab.locator('details:not([open]) > summary', { hasText: title }).click(),
    see: (text: string | RegExp) => tab.getByText(text).first().waitFor(),
    async enter(name: string, text: string) {
      await field(name).fill(text);
      await field(name).press('Enter');
    },
    async begin(command: string) {
      await page.getByRole('button', named('New')).click();
      await page.getByRole('menuitem', { name: command }).click();
    },
    /** Waits for the run's end, and gives what the page says of it. */
    outcome: () => tab.getByTestId('outcome').innerText(),
    async expectAccessible() {
      await tab.locator('.spinner:visible, .sql-waiting').first().waitFor({ state: 'detached' });
      expect(await seriousFindings(page)).toEqual([]);
    },
  };
}

/** Calls the core in this process, on the app's data folder, as the command line would. */
export async function besideApp(home: string, method: string, input: object) {
  const api = createApi({ home, env: { PLUMLINE_KEYCHAIN: 'off' } });
  const reply = await api.call(method, input).finally(() => api.close());
  if (!reply.ok) throw new Error(reply.error.message.en);
  return reply.value;
}
