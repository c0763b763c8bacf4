import type { Plan } from '../../core/api/public';
import { endsOfPlan } from '../plan/ends';
import { useEndNames } from '../plan/use-end-names';
import { isDestructive } from '../wizard/draft';
import { consequenceOf } from './consequence';
import { useStrings } from './strings';

/** The button that starts a plan. */
export function useAction() {
  const t = useStrings();
  const names = useEndNames();
  return (plan: Plan) => {
    const consequence = consequenceOf(plan);
    const name = names.name(endsOfPlan(plan).target);
    return {
      label: t(`do.${consequence}`, { name }),
      variant: isDestructive(consequence) ? ('danger' as const) : ('primary' as const),
    };
  };
}
