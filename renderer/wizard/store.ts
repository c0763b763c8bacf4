import { createStore } from 'zustand';
import { likelyConnection } from '../connections/store';
import type { TabOf } from '../tabs/store';
import { draftOf, edited, type Draft } from './draft';
import type { Step } from './steps';

export interface WizardState {
  readonly draft: Draft;
  readonly step: Step;
  /** The user tried to go on, so blank required fields now say so. */
  readonly insisted: boolean;
  /** Counts the moves, to the same step too. */
  readonly moves: number;
  /** How many fields are showing the plan's error. */
  readonly claims: number;
  readonly savedAs?: string;
  /** Changed since it was opened or saved. */
  readonly unsaved: boolean;
  edit<Part extends keyof Draft>(part: Part, change: Partial<Draft[Part]>): void;
  goTo(step: Step, insisted?: boolean): void;
  claim(): () => void;
  rename(savedAs: string): void;
}

/** One for each wizard's tab. It starts from what the tab was opened with, and from no earlier transfer. */
export function createWizardStore({ mode, initial, savedAs }: TabOf<'wizard'>) {
  const draft = draftOf(mode, initial);
  const { fromDatabase, toTable } = draft;
  return createStore<WizardState>((set) => ({
    draft: {
      ...draft,
      fromDatabase: { ...fromDatabase, connection: fromDatabase.connection ?? likelyConnection('read') },
      toTable: { ...toTable, connection: toTable.connection ?? likelyConnection('write') },
    },
    step: savedAs ? 'review' : 'source',
    insisted: false,
    moves: 0,
    claims: 0,
    savedAs,
    unsaved: false,
    edit: (part, change) => set((state) => ({ draft: edited(state.draft, part, change), unsaved: true })),
    goTo: (step, insisted = false) => set(({ moves }) => ({ step, insisted, moves: moves + 1 })),
    claim() {
      set(({ claims }) => ({ claims: claims + 1 }));
      return () => set(({ claims }) => ({ claims: claims - 1 }));
    },
    rename: (name) => set({ savedAs: name, unsaved: false }),
  }));
}
