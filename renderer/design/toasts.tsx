import { X } from 'lucide-react';
import { Toast } from 'radix-ui';
import { create } from 'zustand';
import type { Notice } from '../../core/api/public';
import { IconButton } from './button';
import { Callout, NoticeBox } from './callout';
import type { Tone } from './figures';
import { useStrings } from './strings';

const mostShown = 4;
const useToasts = create<{ shown: readonly { id: number; message: string | Notice; tone: Tone }[] }>(() => ({
  shown: [],
}));
let lastId = 0;

/** A text goes away by itself; a notice stays until it is closed. */
export function toast(
  message: string | Notice,
  tone: Tone = typeof message === 'string' ? 'success' : 'danger',
): void {
  useToasts.setState(({ shown }) => ({
    shown: [...shown, { id: ++lastId, message, tone }].slice(-mostShown),
  }));
}

function dismiss(id: number) {
  useToasts.setState(({ shown }) => ({ shown: shown.filter((each) => each.id !== id) }));
}

export function Toasts() {
  const t = useStrings();
  const shown = useToasts((state) => state.shown);
  return (
    <Toast.Provider label={t('notifications')}>
      {shown.map(({ id, message, tone }) => (
        <Toast.Root
          key={id}
          className="toast"
          duration={typeof message === 'string' ? 4000 : Infinity}
          onOpenChange={() => dismiss(id)}
        >
          {typeof message === 'string' ? (
            <Callout tone={tone}>{message}</Callout>
          ) : (
            <NoticeBox notice={message} tone={tone} />
          )}
          <IconButton size="small" icon={X} label={t('close')} onClick={() => dismiss(id)} />
        </Toast.Root>
      ))}
      <Toast.Viewport className="toasts plain-list" label={`${t('notifications')} ({hotkey})`} />
    </Toast.Provider>
  );
}
