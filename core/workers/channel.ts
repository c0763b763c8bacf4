/** A queue that one side fills and the other awaits. A failure is delivered after the items before it. */
export class Channel<T> implements AsyncIterable<T> {
  private readonly items: T[] = [];
  private ending?: { readonly error?: unknown };
  private wake?: () => void;

  push(item: T): void {
    this.items.push(item);
    this.wake?.();
  }

  end(error?: unknown): void {
    this.ending ??= { error };
    this.wake?.();
  }

  /** Fails at once, dropping what is queued. */
  abort(error: unknown): void {
    this.items.length = 0;
    this.ending = { error };
    this.wake?.();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<T> {
    for (;;) {
      if (this.items.length > 0) yield this.items.shift() as T;
      else if (!this.ending) await new Promise<void>((resolve) => (this.wake = resolve));
      else if (this.ending.error === undefined) return;
      else throw this.ending.error;
    }
  }
}
