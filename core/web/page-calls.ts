import type { Api, Reply } from '../api/contract';

/** One page's calls in flight, by the page's own ids. A run belongs to no call, and outlives its page. */
export class PageCalls {
  private readonly inFlight = new Map<unknown, AbortController>();

  constructor(private readonly api: Pick<Api, 'call'>) {}

  async call(id: unknown, method: unknown, input: unknown): Promise<Reply<unknown>> {
    const controller = new AbortController();
    this.abort(id);
    this.inFlight.set(id, controller);
    const reply = await this.api.call(method, input, controller.signal);
    if (this.inFlight.get(id) === controller) this.inFlight.delete(id);
    return reply;
  }

  abort(id: unknown): void {
    this.inFlight.get(id)?.abort();
  }

  abortAll(): void {
    for (const controller of this.inFlight.values()) controller.abort();
  }
}
