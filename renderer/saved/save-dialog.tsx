import { useState } from 'react';
import type { Notice, Spec } from '../../core/api/public';
import { call, noticeOf } from '../bridge/call';
import { useCall } from '../bridge/use-call';
import { Button, Callout, Dialog, Field, showDialog, TextInput, toast } from '../design';
import { useFormat } from '../i18n/use-format';
import { useStrings } from './strings';

interface Naming {
  suggested: string;
  /** The name that it was opened under, which it may take again without a warning. */
  savedAs?: string;
}

function SaveDialog({
  spec,
  suggested,
  savedAs,
  close,
}: Naming & { spec: Spec; close(name?: string): void }) {
  const t = useStrings();
  const f = useFormat();
  const [typed, setTyped] = useState(savedAs ?? suggested.replace(/[\\/:*?"<>|]/g, ''));
  const [error, setError] = useState<Notice>();
  const name = typed.trim();
  const { data: others } = useCall('saved.list', {});
  const taken = name !== savedAs && others?.some((other) => other.name.toLowerCase() === name.toLowerCase());
  const save = async () => {
    try {
      await call('saved.save', { name, spec });
      toast(t('savedAs', { name }));
      close(name);
    } catch (failure) {
      setError(noticeOf(failure));
    }
  };
  return (
    <Dialog
      title={t('saveTitle')}
      onClose={() => close()}
      onSubmit={() => name && save()}
      footer={
        <>
          <Button onClick={() => close()}>{t('cancel')}</Button>
          <Button type="submit" variant="primary" disabled={!name}>
            {t(taken ? 'replace' : 'save')}
          </Button>
        </>
      }
    >
      <Field label={t('name')} hint={t('nameHint')} error={error && f.text(error.message)}>
        <TextInput autoFocus value={typed} onChange={setTyped} onFocus={(event) => event.target.select()} />
      </Field>
      {taken && <Callout tone="warning">{t('taken')}</Callout>}
    </Dialog>
  );
}

/** Gives the name that it was saved under, or nothing when the user backs out. */
export function saveTransfer(spec: Spec, naming: Naming): Promise<string | undefined> {
  return showDialog<string | undefined>((close) => <SaveDialog spec={spec} {...naming} close={close} />);
}
