import type { Page } from 'playwright-core';

/** Calls the core through the desktop app's preload script, as its page does. */
export async function callCore(page: Page, method: string, input = {}) {
  const reply = await page.evaluate(
    ([method, input]) => plumline.call(-Math.random(), method, input),
    [method, input],
  );
  if (!reply.ok) throw new Error(reply.error.message.en);
  return reply.value;
}
