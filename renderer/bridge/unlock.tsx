import { useState } from 'react';
import type { Notice, Secrets } from '../../core/api/public';
import { Button, Dialog, Field, showDialog, TextInput } from '../design';
import { useFormat } from '../i18n/use-format';
import { useStrings } from './strings';
import { noticeOf, send } from './transport';

const secretNames: readonly (keyof Secrets)[] = ['ssh', 'jump', 'tlsKey'];

function secretOf({ place }: Notice): keyof Secrets {
  return secretNames.find((name) => place?.field?.endsWith(name)) ?? 'password';
}

/** What keeps us from logging in, if anything. */
function tryLogin(connection: string): Promise<Notice | undefined> {
  return send('catalog.server', { connection }).then(() => undefined, noticeOf);
}

function PasswordDialog({
  name,
  asked,
  close,
}: {
  name: string;
  asked: Notice;
  close(given: boolean): void;
}) {
  const t = useStrings();
  const { text } = useFormat();
  const [secret, setSecret] = useState(secretOf(asked));
  const [value, setValue] = useState('');
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<Notice>();

  async function submit() {
    setBusy(true);
    const found = await send('connections.unlock', { name, secrets: { [secret]: value } }).then(
      () => tryLogin(name),
      noticeOf,
    );
    setBusy(false);
    if (!found) return close(true);
    const wantsAnother = found.code === 'password-required' && secretOf(found) !== secret;
    setProblem(wantsAnother ? undefined : found);
    if (!wantsAnother) return;
    setSecret(secretOf(found));
    setValue('');
  }

  return (
    <Dialog
      title={t('title', { name })}
      onClose={() => close(false)}
      onSubmit={() => void submit()}
      footer={
        <>
          <Button onClick={() => close(false)}>{t('cancel')}</Button>
          <Button type="submit" variant="primary" busy={busy}>
            {t('connect')}
          </Button>
        </>
      }
    >
      <Field label={t(secret)} error={problem && text(problem.message)}>
        <TextInput type="password" autoFocus value={value} onChange={setValue} />
      </Field>
    </Dialog>
  );
}

const asking = new Map<string, Promise<boolean>>();

async function ask(name: string): Promise<boolean> {
  const asked = await tryLogin(name);
  if (asked?.code !== 'password-required') return true;
  return showDialog<boolean>((close) => <PasswordDialog name={name} asked={asked} close={close} />);
}

/** Asks for what a connection lacks, once however many calls wait. False when the user declines. */
export function unlock(name: string): Promise<boolean> {
  const answer = asking.get(name) ?? ask(name).finally(() => asking.delete(name));
  asking.set(name, answer);
  return answer;
}
