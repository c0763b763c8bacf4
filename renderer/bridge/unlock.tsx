import { useState } from 'react';
import type { Notice, Secrets } from '../../core/api/public';
import { Button, Dialog, Field, showDialog, TextInput } from '../design';
import { useFormat } from '../i18n/use-format';
import { missingSecret } from './missing-secret';
import { useStrings } from './strings';
import { noticeOf, send } from './transport';

type Secret = keyof Secrets;

/** What keeps us from logging in, if anything. */
function tryLogin(connection: string): Promise<Notice | undefined> {
  return send('catalog.server', { connection }).then(() => undefined, noticeOf);
}

function PasswordDialog({
  name,
  first,
  close,
}: {
  name: string;
  first: Secret;
  close(given: boolean): void;
}) {
  const t = useStrings();
  const { text } = useFormat();
  const [secret, setSecret] = useState(first);
  const [value, setValue] = useState('');
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<Notice>();
  const give = (given: string) =>
    send('connections.unlock', { name, secrets: { [secret]: given } }).then(() => undefined, noticeOf);

  async function submit() {
    setBusy(true);
    const found = (await give(value)) ?? (await tryLogin(name));
    if (!found) return close(true);
    const next = missingSecret(found) ?? secret;
    // A refused secret is taken back, so that the next call asks again.
    if (next === secret) await give('');
    else setValue('');
    setSecret(next);
    setProblem(next === secret ? found : undefined);
    setBusy(false);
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
      <Field label={t(secret)} hint={t('inMemory')} error={problem && text(problem.message)}>
        <TextInput type="password" autoFocus value={value} onChange={setValue} />
      </Field>
    </Dialog>
  );
}

const asking = new Map<string, Promise<boolean>>();

async function ask(name: string): Promise<boolean> {
  const problem = await tryLogin(name);
  const first = problem && missingSecret(problem);
  return first
    ? showDialog<boolean>((close) => <PasswordDialog name={name} first={first} close={close} />)
    : true;
}

/** Asks for what a connection lacks, once however many calls wait. False when the user declines. */
export function unlock(name: string): Promise<boolean> {
  const answer = asking.get(name) ?? ask(name).finally(() => asking.delete(name));
  asking.set(name, answer);
  return answer;
}
