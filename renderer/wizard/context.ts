import { createContext, use, useLayoutEffect } from 'react';
import type { Notice } from '../../core/api/public';
import { answersTo } from './source/answers';
import type { WizardState } from './store';
import type { usePlanning } from './use-planning';

type Wizard = WizardState & ReturnType<typeof usePlanning>;

export const WizardContext = createContext<Wizard | undefined>(undefined);

export function useWizard(): Wizard {
  const wizard = use(WizardContext);
  if (!wizard) throw new Error('A wizard’s field stands outside a wizard.');
  return wizard;
}

/** The plan's error if `matches` takes it. The caller then shows it, and the wizard itself does not. */
export function useProblem(matches: (problem: Notice) => boolean): Notice | undefined {
  const { problem, claim } = useWizard();
  const mine = problem && !answersTo(problem) && matches(problem) ? problem : undefined;
  useLayoutEffect(() => mine && claim(), [mine, claim]);
  return mine;
}
