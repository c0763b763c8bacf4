import type { ApiEvent } from '../core/api/contract';

/** The runs that are queued or running, as the core's events tell them. */
export class ActiveRuns {
  private readonly fractions = new Map<string, number | undefined>();

  get count(): number {
    return this.fractions.size;
  }

  /** Their mean progress, from 0 to 1; undefined while none of them knows its own. */
  get fraction(): number | undefined {
    const known = [...this.fractions.values()].filter((fraction) => fraction !== undefined);
    return known.length === 0 ? undefined : known.reduce((sum, fraction) => sum + fraction) / this.count;
  }

  note(event: ApiEvent): void {
    if (event.kind === 'run-started') this.fractions.set(event.run.id, undefined);
    if (event.kind === 'run-ended') this.fractions.delete(event.run.id);
    if (event.kind === 'run' && event.event.kind === 'progress' && this.fractions.has(event.id)) {
      this.fractions.set(event.id, event.event.progress.fraction);
    }
  }
}
