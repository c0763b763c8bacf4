import type { ReactNode } from 'react';
import { Button } from './button';
import { Dialog } from './dialog';
import { showDialog } from './dialog-host';
import { useStrings } from './strings';

interface Question {
  title: string;
  body: ReactNode;
  /** The button's words, which name the consequence. */
  action: string;
  danger?: boolean;
}

function Confirmation({ title, body, action, danger, answer }: Question & { answer(yes: boolean): void }) {
  const t = useStrings();
  return (
    <Dialog
      title={title}
      onClose={() => answer(false)}
      footer={
        <>
          <Button autoFocus onClick={() => answer(false)}>
            {t('cancel')}
          </Button>
          <Button variant={danger ? 'danger' : 'primary'} onClick={() => answer(true)}>
            {action}
          </Button>
        </>
      }
    >
      {body}
    </Dialog>
  );
}

export function confirm(question: Question): Promise<boolean> {
  return showDialog<boolean>((close) => <Confirmation {...question} answer={close} />);
}
