import type { RunEvent } from '../transfer/events';

const INTERVAL_MS = 100;

/** Passes on at most ten progress events a second, always the latest, and never one after a later event. */
export function throttleProgress(deliver: (event: RunEvent) => void): {
  emit(event: RunEvent): void;
  end(): void;
} {
  let waiting: RunEvent | undefined;
  let timer: NodeJS.Timeout | undefined;

  function flush(): void {
    const event = waiting;
    waiting = undefined;
    if (event) deliver(event);
  }

  function tick(): void {
    timer = waiting && setTimeout(tick, INTERVAL_MS);
    flush();
  }

  return {
    emit(event) {
      if (event.kind === 'progress') {
        waiting = event;
        if (!timer) tick();
      } else {
        flush();
        deliver(event);
      }
    },
    end() {
      clearTimeout(timer);
      flush();
    },
  };
}
