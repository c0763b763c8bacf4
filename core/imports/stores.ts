import type { SavedConnection } from '../connections/settings';
import type { MarkRecord } from '../store/marks';
import type { Mark } from '../strategies/strategy';
import type { Spec } from '../transfer/spec';

/** What an import reads and adds to. It adds only under names that it has found free, and never a secret. */
export interface ImportStores {
  connections(): Promise<readonly SavedConnection[]>;
  addConnection(connection: SavedConnection): Promise<void>;
  transfers(): Promise<readonly { readonly name: string; readonly spec: Spec }[]>;
  addTransfer(name: string, spec: Spec): Promise<void>;
  marks(): Promise<readonly MarkRecord[]>;
  addMark(mark: Mark): Promise<void>;
}
