import type { Notice } from '../../../core/api/public';
import { Button, Callout } from '../../design';
import { useFormat } from '../../i18n/use-format';
import { useWizard } from '../context';
import { answersTo } from './answers';
import { useStrings } from './strings';

export function FileQuestion({ notice }: { notice: Notice }) {
  const t = useStrings();
  const f = useFormat();
  const { draft, edit } = useWizard();
  return (
    <Callout tone="accent">
      <p role="status">{f.text(notice.message)}</p>
      <div className="wizard-answers">
        {answersTo(notice)?.map(({ label, options }) => (
          <Button
            key={label}
            onClick={() => edit('fromFile', { options: { ...draft.fromFile.options, ...options } })}
          >
            {t(label)}
          </Button>
        ))}
      </div>
    </Callout>
  );
}
