import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Notice } from '../../core/api/public';
import { useFormat } from '../i18n/use-format';
import { CodeBlock } from './code-block';
import type { Tone } from './figures';
import { useStrings } from './strings';

const icons = {
  neutral: Info,
  accent: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
};

export function Callout({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }) {
  const Icon = icons[tone];
  return (
    <div className="callout" data-tone={tone} role={tone === 'danger' ? 'alert' : undefined}>
      <Icon />
      <div className="callout-body">{children}</div>
    </div>
  );
}

/** An error or a warning of the core: the cause, what to do, and the statement to copy. */
export function NoticeBox({
  notice,
  tone = 'danger',
  children,
}: {
  notice: Notice;
  tone?: Tone;
  children?: ReactNode;
}) {
  const t = useStrings();
  const { text } = useFormat();
  // A hint may quote the fix for readers who get no box of their own for it.
  const hint =
    notice.hint &&
    text(notice.hint)
      .replace(notice.fix ?? '', '')
      .trim();
  return (
    <Callout tone={tone}>
      <p title={notice.code}>{text(notice.message)}</p>
      {hint && <p className="muted">{hint}</p>}
      {notice.fix && <CodeBlock code={notice.fix} label={t('fix')} />}
      {children}
    </Callout>
  );
}
