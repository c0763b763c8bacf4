import type { MessagePort, Worker } from 'node:worker_threads';
import { postItem } from './messages';

const ITEMS_IN_FLIGHT = 4;

/** Sends items to another thread, never more than a few ahead of those it has taken. */
export class ItemSender {
  private room = ITEMS_IN_FLIGHT;
  private stopped = false;
  private wake?: () => void;

  constructor(private readonly port: MessagePort | Worker) {}

  async sendAll(items: AsyncIterable<unknown> | Iterable<unknown>): Promise<void> {
    for await (const item of items) {
      if (this.stopped) return;
      postItem(this.port, item);
      this.room--;
      while (this.room === 0 && !this.stopped) await new Promise<void>((resolve) => (this.wake = resolve));
      if (this.stopped) return;
    }
  }

  taken(): void {
    this.room++;
    this.wake?.();
  }

  stop(): void {
    this.stopped = true;
    this.wake?.();
  }
}
