import { ArrowLeft, ArrowRight, Bookmark, Play } from 'lucide-react';
import { useState, type MouseEvent } from 'react';
import { attempt } from '../bridge/call';
import { Button } from '../design';
import { endsOfPlan, endsOfSpec } from '../plan/ends';
import { useEndNames } from '../plan/use-end-names';
import { startRun } from '../runs/start-run';
import { useAction } from '../runs/use-action';
import { saveTransfer } from '../saved/save-dialog';
import { replaceTab } from '../tabs/store';
import { useWizard } from './context';
import { stepOf, steps } from './steps';
import { useStrings } from './strings';

function RunButton({ tabId }: { tabId: string }) {
  const t = useStrings();
  const actionOf = useAction();
  const { spec, plan, planning } = useWizard();
  const [starting, setStarting] = useState(false);
  const action = plan && actionOf(plan);
  const run = async (event: MouseEvent) => {
    // The second half of a double click on Next lands here.
    if (!spec || !plan || (action?.variant === 'danger' && event.detail > 1)) return;
    setStarting(true);
    const runId = await startRun(spec, plan).finally(() => setStarting(false));
    if (runId) replaceTab(tabId, { kind: 'run', runId });
  };
  return (
    <Button
      className="wizard-run"
      icon={Play}
      variant={action?.variant ?? 'primary'}
      title={action?.label}
      disabled={!plan || planning}
      busy={starting || planning}
      onClick={(event) => attempt(run(event))}
    >
      {action?.label ?? t('run')}
    </Button>
  );
}

function SaveButton() {
  const t = useStrings();
  const names = useEndNames();
  const { spec, plan, savedAs, rename } = useWizard();
  const save = async () => {
    if (!spec) return;
    const suggested = names.title(plan ? endsOfPlan(plan) : endsOfSpec(spec));
    const name = await saveTransfer(spec, { suggested, savedAs });
    if (name) rename(name);
  };
  return (
    <Button icon={Bookmark} disabled={!spec} onClick={save}>
      {t('save')}
    </Button>
  );
}

export function Footer({ tabId }: { tabId: string }) {
  const t = useStrings();
  const { step, missing, goTo } = useWizard();
  const [previous, next] = [steps[steps.indexOf(step) - 1], steps[steps.indexOf(step) + 1]];
  const incomplete = missing.some((field) => stepOf(field) === step);
  return (
    <footer className="wizard-footer">
      {previous && (
        <Button variant="ghost" icon={ArrowLeft} onClick={() => goTo(previous)}>
          {t('back')}
        </Button>
      )}
      <span className="grow" />
      {next ? (
        <Button
          className="wizard-next"
          variant="primary"
          icon={ArrowRight}
          onClick={() => (incomplete ? goTo(step, true) : goTo(next))}
        >
          {t('next')}
        </Button>
      ) : (
        <>
          <SaveButton />
          <RunButton tabId={tabId} />
        </>
      )}
    </footer>
  );
}
