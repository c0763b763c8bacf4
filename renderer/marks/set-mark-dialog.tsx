import { useState } from 'react';
import type { MarkRecord, Notice } from '../../core/api/public';
import { call, noticeOf } from '../bridge/call';
import { Button, Dialog, Field, TextInput } from '../design';
import { useFormat } from '../i18n/use-format';
import { useStrings } from './strings';

export function SetMarkDialog({ record: { name, mark }, onClose }: { record: MarkRecord; onClose(): void }) {
  const t = useStrings();
  const f = useFormat();
  const [typed, setTyped] = useState(mark?.value ?? '');
  const [error, setError] = useState<Notice>();
  const value = typed.trim();
  const set = () =>
    call('marks.set', { name, value }).then(onClose, (failure) => setError(noticeOf(failure)));
  return (
    <Dialog
      title={t('setTitle')}
      onClose={onClose}
      onSubmit={() => value && set()}
      footer={
        <>
          <Button onClick={onClose}>{t('cancel')}</Button>
          <Button type="submit" variant="primary" disabled={!value}>
            {t('setAction')}
          </Button>
        </>
      }
    >
      <p className="muted">{name}</p>
      <Field
        label={t('value')}
        hint={t('setHint')}
        error={error && [error.message, error.hint].map((text) => text && f.text(text)).join(' ')}
      >
        <TextInput autoFocus className="mono" value={typed} onChange={setTyped} />
      </Field>
    </Dialog>
  );
}
