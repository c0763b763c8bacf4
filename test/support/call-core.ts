import type { Page } from 'playwright-core';

/** Calls the core from the page: through the desktop app's preload script, or over a socket to `serve`. */
export async function callCore(page: Page, method: string, input = {}) {
  const reply = await page.evaluate(
    ([method, input]) => {
      if (globalThis.plumline) return plumline.call(-Math.random(), method, input);
      const token = new URLSearchParams(location.search).get('token');
      const socket = new WebSocket(`ws://${location.host}/${token}/socket`);
      return new Promise((resolve, reject) => {
        socket.onopen = () => socket.send(JSON.stringify({ kind: 'call', id: 1, method, input }));
        socket.onclose = () => reject(new Error('The socket closed before the reply.'));
        socket.onmessage = ({ data }) => {
          const message = JSON.parse(data);
          if (message.kind === 'reply') resolve(message.reply);
        };
      }).finally(() => socket.close());
    },
    [method, input],
  );
  if (!reply.ok) throw new Error(reply.error.message.en);
  return reply.value;
}
