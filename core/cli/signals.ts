const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', ...(process.platform === 'win32' ? ['SIGBREAK'] : [])];
/** A wrapper such as npm passes on the Ctrl+C that the terminal has already delivered. */
const ECHO_MS = 1000;

/** The first signal cancels; a later one gives up waiting for the cancel, as a crash would. */
export function cancelOnSignals(): { signal: AbortSignal; release(): void } {
  const controller = new AbortController();
  let first: number | undefined;
  function onSignal(): void {
    first ??= performance.now();
    if (performance.now() - first > ECHO_MS) process.exit(130);
    controller.abort();
  }
  for (const name of SIGNALS) process.on(name, onSignal);
  return { signal: controller.signal, release: () => SIGNALS.forEach((name) => process.off(name, onSignal)) };
}
