import { useState } from 'react';
import { formatTableName, type Plan } from '../../core/api/public';
import { Button, Callout, Dialog, Field, TextInput } from '../design';
import { endsOfPlan } from '../plan/ends';
import { useEndNames } from '../plan/use-end-names';
import { consequenceOf } from './consequence';
import { useStrings } from './strings';
import { useAction } from './use-action';

/** What may be typed to confirm; the first is the one asked for. A job has no one table, so it takes its connection. */
function namesToType({ target, tables }: Plan): string[] {
  if (target.kind === 'file') return [];
  return tables ? [target.connection] : [target.write.table.name, formatTableName(target.write.table)];
}

export function ConfirmRun({
  plan,
  production,
  answer,
}: {
  plan: Plan;
  production: boolean;
  answer(yes: boolean): void;
}) {
  const t = useStrings();
  const { label, variant } = useAction()(plan);
  const { target } = endsOfPlan(plan);
  const name = useEndNames().name(target);
  const [typed, setTyped] = useState('');
  const accepted = namesToType(plan);
  const confirmed = !production || accepted.includes(typed.trim());
  return (
    <Dialog
      title={`${label}?`}
      onClose={() => answer(false)}
      onSubmit={() => confirmed && answer(true)}
      footer={
        <>
          <Button autoFocus={!production} onClick={() => answer(false)}>
            {t('notNow')}
          </Button>
          <Button type="submit" variant={variant} disabled={!confirmed}>
            {label}
          </Button>
        </>
      }
    >
      {production && (
        <Callout tone="warning">{t('production', { connection: target.connection ?? '' })}</Callout>
      )}
      <p>{t(consequenceOf(plan) === 'append' ? 'addsAgain' : 'losesRows', { name })}</p>
      {production && (
        <Field label={t('typeName', { name: accepted[0] ?? '' })}>
          <TextInput autoFocus value={typed} onChange={setTyped} />
        </Field>
      )}
    </Dialog>
  );
}
