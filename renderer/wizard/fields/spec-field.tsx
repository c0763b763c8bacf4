import { useEffect, useRef, type ReactNode } from 'react';
import type { Notice } from '../../../core/api/public';
import { CodeBlock, Field } from '../../design';
import { useFormat } from '../../i18n/use-format';
import { useProblem, useWizard } from '../context';
import { isWithin } from '../steps';
import { useStrings } from '../strings';

export function ProblemText({ notice: { message, hint, fix } }: { notice: Notice }) {
  const t = useStrings();
  const { text } = useFormat();
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => void ref.current?.scrollIntoView({ block: 'nearest' }), []);
  return (
    <div ref={ref} className="wizard-field-problem">
      {text(message)} {hint && <span className="muted">{text(hint)}</span>}
      {fix && <CodeBlock code={fix} label={t('fix')} />}
    </div>
  );
}

interface SpecFieldProps {
  /** Its dotted path in the spec. */
  name: string;
  label: string;
  hint?: ReactNode;
  children: ReactNode;
}

/** A field that shows the errors that are placed at it. */
export function SpecField({ name, ...field }: SpecFieldProps) {
  const t = useStrings();
  const { insisted, missing } = useWizard();
  const problem = useProblem(({ place }) => isWithin(place?.field, name));
  const blank = insisted && missing.some((path) => isWithin(path, name));
  return <Field {...field} error={problem ? <ProblemText notice={problem} /> : blank && t('required')} />;
}
