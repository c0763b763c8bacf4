import { RotateCw } from 'lucide-react';
import { Button, Callout, NoticeBox } from '../design';
import { useWizard } from './context';
import { answersTo } from './source/answers';
import { FileQuestion } from './source/file-question';
import { stepOf, steps } from './steps';
import { useStrings } from './strings';

/** What keeps the form from being planned, when no field in view says so. Later steps' troubles wait for them. */
export function ProblemBox() {
  const t = useStrings();
  const { problem, missing, claims, step, goTo, replan } = useWizard();
  if (problem && answersTo(problem)) return <FileQuestion notice={problem} />;

  const at = stepOf(problem ? problem.place?.field : missing[0]);
  if (at && steps.indexOf(at) > steps.indexOf(step)) return null;
  const mend = at && at !== step && (
    <Button size="small" onClick={() => goTo(at, true)}>
      {t('goTo', { step: t(`step.${at}`) })}
    </Button>
  );
  if (!problem) {
    return (
      mend && (
        <Callout>
          <p>{t('incomplete', { step: t(`step.${at}`) })}</p>
          {mend}
        </Callout>
      )
    );
  }
  return (
    claims === 0 && (
      <NoticeBox notice={problem}>
        {mend || (
          <Button size="small" icon={RotateCw} onClick={replan}>
            {t('retry')}
          </Button>
        )}
      </NoticeBox>
    )
  );
}
