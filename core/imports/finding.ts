import type { SavedConnection } from '../connections/settings';
import type { Notice } from '../errors/notice';
import type { Mark } from '../strategies/strategy';
import type { Spec } from '../transfer/spec';

/** Something met in another tool's files. `lost` is what of it stays behind. */
export type Finding = { readonly lost: readonly Notice[] } & (
  | ({ readonly kind: 'connection' } & SavedConnection)
  | { readonly kind: 'transfer'; readonly name: string; readonly spec: Spec }
  | { readonly kind: 'mark'; readonly name: string; readonly mark: Mark }
  | { readonly kind: 'nothing' }
);

export function nothing(reason: Notice): Finding {
  return { kind: 'nothing', lost: [reason] };
}

/** The machine as an import sees it. */
export interface Machine {
  readonly env: NodeJS.ProcessEnv;
  readonly platform: NodeJS.Platform;
  readonly home: string;
}

export interface Importer {
  /** Absent when the tool has no usual place. */
  usualPath?(machine: Machine): string;
  read(path: string, machine: Machine): Promise<Finding[]>;
}
