/** Lets one loop sleep until its condition holds. Whoever changes what the condition reads calls `wake`. */
export class Waiter {
  #resume: (() => void) | undefined;

  async until(condition: () => boolean): Promise<void> {
    while (!condition()) await new Promise<void>((resume) => (this.#resume = resume));
  }

  wake(): void {
    this.#resume?.();
  }
}
