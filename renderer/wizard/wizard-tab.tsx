import { useEffect, useMemo, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { Spinner } from '../design';
import { endsOfPlan, endsOfSpec } from '../plan/ends';
import { PlanDiagram } from '../plan/plan-diagram';
import { useEndNames } from '../plan/use-end-names';
import { useUnsavedWork } from '../tabs/request-close';
import { setTabTitle, type TabOf } from '../tabs/store';
import { WizardContext } from './context';
import { Footer } from './footer';
import { ProblemBox } from './problem-box';
import { ReviewStep } from './review/review-step';
import { SourceStep } from './source/source-step';
import { Stepper } from './stepper';
import { createWizardStore } from './store';
import { useStrings } from './strings';
import { TargetStep } from './target/target-step';
import { usePlanning } from './use-planning';
import { useOfferedFile } from './waiting-for-file';
import './wizard.css';
import './fields/fields.css';

const pages = { source: SourceStep, target: TargetStep, review: ReviewStep };

export function WizardTab({ tab }: { tab: TabOf<'wizard'> }) {
  const t = useStrings();
  const names = useEndNames();
  const [store] = useState(() => createWizardStore(tab));
  const state = useStore(store);
  const { draft, step, insisted, moves, savedAs, edit } = state;
  useUnsavedWork(tab.id, state.unsaved);
  const planning = usePlanning(draft);
  const { filled, plan } = planning;

  const ends = useMemo(() => endsOfSpec(filled), [filled]);
  const source = ends.source.name ?? ends.source.count;
  const title = savedAs ?? (source === undefined ? undefined : names.title(plan ? endsOfPlan(plan) : ends));
  useEffect(() => setTabTitle(tab.id, title), [tab.id, title]);
  useOfferedFile(
    tab.id,
    draft.choice.from === 'file' && !draft.fromFile.path && ((path) => edit('fromFile', { path })),
  );

  // The focus goes to what must be mended, or else to the step, from which Tab reaches its first field.
  const page = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const faulty = insisted ? page.current?.querySelector('.field-error')?.closest('.field') : undefined;
    faulty?.scrollIntoView({ block: 'center' });
    (faulty?.querySelector<HTMLElement>('input, select, textarea') ?? page.current)?.focus();
  }, [moves, insisted]);
  const Page = pages[step];

  return (
    <WizardContext value={{ ...state, ...planning }}>
      <div className="wizard">
        <header className="wizard-header">
          <h1 className="truncate">
            {t(
              draft.choice.to === 'file' ? 'title.read' : tab.mode === 'write' ? 'title.write' : 'title.copy',
            )}
          </h1>
          <Stepper />
        </header>
        <div className="wizard-form">
          <div
            className="wizard-page"
            key={step}
            ref={page}
            role="group"
            aria-label={t(`step.${step}`)}
            tabIndex={-1}
          >
            <Page />
          </div>
          <div className="wizard-problem">
            <ProblemBox />
          </div>
        </div>
        <aside className="wizard-plan" aria-label={t('plan')} aria-busy={planning.planning}>
          <h2 className="row">
            {t('plan')}
            {planning.planning && <Spinner />}
          </h2>
          <PlanDiagram plan={plan} ends={ends} />
        </aside>
        <Footer tabId={tab.id} />
      </div>
    </WizardContext>
  );
}
