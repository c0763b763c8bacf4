const KEPT = 16;

/** Remembers the last few results, so that planning again and then running reads a file no more than once. */
export class Recent<T> {
  private readonly results = new Map<string, T>();

  async get(key: unknown, compute: () => Promise<T>): Promise<T> {
    const text = JSON.stringify(key);
    const result = this.results.get(text) ?? (await compute());
    this.results.delete(text);
    this.results.set(text, result);
    for (const oldest of this.results.keys()) if (this.results.size > KEPT) this.results.delete(oldest);
    return result;
  }
}
