import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useState, type FormEvent, type ReactNode } from 'react';
import { IconButton } from './button';
import { useStrings } from './strings';

interface DialogProps {
  title: string;
  size?: 'small' | 'medium' | 'large';
  footer?: ReactNode;
  onClose(): void;
  /** Called by Enter in a field, and by a button with `type="submit"`. */
  onSubmit?(): void;
  children: ReactNode;
}

/** Open while it is mounted. A click outside does not close it, since that would lose what was typed. */
export function Dialog({ title, size = 'small', footer, onClose, onSubmit, children }: DialogProps) {
  const t = useStrings();
  const [opener] = useState(document.activeElement);
  const submit = (event: FormEvent) => {
    event.preventDefault();
    event.stopPropagation();
    onSubmit?.();
  };
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="scrim">
          <Radix.Content
            className="dialog"
            data-size={size}
            aria-describedby={undefined}
            onInteractOutside={(event) => event.preventDefault()}
            onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
          >
            <Radix.Title className="dialog-title">{title}</Radix.Title>
            <form noValidate onSubmit={submit}>
              <div className="dialog-body stack">{children}</div>
              {footer && <div className="dialog-footer row">{footer}</div>}
            </form>
            <IconButton icon={X} label={t('close')} onClick={onClose} />
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
