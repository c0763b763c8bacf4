import type { Connection } from '../connections/settings';
import type { MarkStore } from '../store/marks';
import type { RunEvent } from './events';

/** What a transfer needs from the program around it. */
export interface Environment {
  /** A saved connection's name or a URL, with its secrets found. */
  connection(reference: string): Promise<Connection>;
  readonly marks: MarkStore;
  readonly signal: AbortSignal;
  emit(event: RunEvent): void;
}
