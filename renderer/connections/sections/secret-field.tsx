import type { Secrets } from '../../../core/api/public';
import { Field, TextInput } from '../../design';
import { useStrings } from '../strings';
import type { SectionProps } from './section-props';

export function SecretField({
  secret,
  label,
  form: { secrets },
  saved,
  change,
}: SectionProps & { secret: keyof Secrets; label: string }) {
  const t = useStrings();
  return (
    <Field label={label}>
      <TextInput
        type="password"
        autoComplete="new-password"
        value={secrets[secret]}
        placeholder={saved && secrets[secret] === undefined ? t('unchanged') : undefined}
        onChange={(value) => change({ secrets: { ...secrets, [secret]: value } })}
      />
    </Field>
  );
}
