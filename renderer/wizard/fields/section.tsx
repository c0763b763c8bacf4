import { useEffect, useRef, type ReactNode } from 'react';
import { Disclosure } from '../../design';
import { useWizard } from '../context';
import { answersTo } from '../source/answers';
import { isWithin } from '../steps';

interface SectionProps {
  title: string;
  /** What is set inside, so that nothing takes effect unseen. */
  summary?: string;
  /** The spec's fields inside. It opens by itself when one of them needs mending. */
  fields: readonly string[];
  defaultOpen?: boolean;
  children: ReactNode;
}

export function Section({ title, summary, fields, defaultOpen, children }: SectionProps) {
  const { problem, missing, insisted } = useWizard();
  const faults = [
    problem && !answersTo(problem) ? problem.place?.field : undefined,
    ...(insisted ? missing : []),
  ];
  const faulty = faults.some((fault) => fields.some((field) => isWithin(fault, field)));
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (faulty) ref.current?.querySelector('details')?.setAttribute('open', '');
  }, [faulty]);
  const heading = (
    <>
      <span>{title}</span>
      <span className="wizard-summary truncate">{summary}</span>
    </>
  );
  return (
    <div className="wizard-section" ref={ref}>
      <Disclosure title={heading} defaultOpen={defaultOpen}>
        {children}
      </Disclosure>
    </div>
  );
}

export const listed = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(' · ');
