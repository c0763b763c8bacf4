import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';

/** Its contents are mounted only while it is open. */
export function Disclosure({
  title,
  defaultOpen = false,
  children,
}: {
  title: ReactNode;
  defaultOpen?: boolean;
  children: ReactNode;
}) {
  const [open, setOpen] = useState(defaultOpen);
  return (
    <details className="disclosure" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <ChevronRight />
        {title}
      </summary>
      {open && <div className="stack">{children}</div>}
    </details>
  );
}
