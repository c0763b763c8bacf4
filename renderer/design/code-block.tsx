import { Check, Copy } from 'lucide-react';
import { useEffect, useState } from 'react';
import { IconButton } from './button';
import { copyText } from './clipboard';
import { useStrings } from './strings';

export function CopyButton({ text, label }: { text: string; label?: string }) {
  const t = useStrings();
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 1500);
    return () => clearTimeout(timer);
  }, [copied]);
  return (
    <IconButton
      size="small"
      icon={copied ? Check : Copy}
      label={copied ? t('copied') : (label ?? t('copy'))}
      onClick={() => setCopied(copyText(text))}
    />
  );
}

/** Laying out megabytes would freeze the window; the button still copies all of it. */
const longestShown = 100_000;

/** A line would otherwise break at the hyphens of `--to-table`. */
const withOptionsWhole = (code: string) =>
  code
    .split(/(?<= )(--[a-z][a-z-]{0,24})/)
    .map((part, index) => (index % 2 ? <span key={index}>{part}</span> : part));

export function CodeBlock({ code, label }: { code: string; label: string }) {
  return (
    <div className="code-block">
      <pre className="mono" role="group" aria-label={label} tabIndex={0}>
        {withOptionsWhole(code.length > longestShown ? `${code.slice(0, longestShown)}…` : code)}
      </pre>
      <CopyButton text={code} />
    </div>
  );
}
