import { Check, CircleAlert } from 'lucide-react';
import { useWizard } from './context';
import { stepOf, steps } from './steps';
import { useStrings } from './strings';

export function Stepper() {
  const t = useStrings();
  const { step: current, problem, missing, goTo } = useWizard();
  const faulty = new Set([problem?.place?.field, ...missing].map(stepOf));
  return (
    <nav aria-label={t('steps')}>
      <ol className="stepper plain-list">
        {steps.map((step, index) => {
          const passed = index < steps.indexOf(current);
          const state =
            step === current ? 'current' : !passed ? 'ahead' : faulty.has(step) ? 'faulty' : 'passed';
          return (
            <li key={step} data-state={state}>
              <button
                type="button"
                aria-current={step === current ? 'step' : undefined}
                onClick={() => goTo(step, passed)}
              >
                <span aria-hidden>
                  {state === 'passed' ? <Check /> : state === 'faulty' ? <CircleAlert /> : index + 1}
                </span>
                {t(`step.${step}`)}
              </button>
            </li>
          );
        })}
      </ol>
    </nav>
  );
}
