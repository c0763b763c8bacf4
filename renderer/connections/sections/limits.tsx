import { Checkbox, Field, NumberInput } from '../../design';
import { useStrings } from '../strings';
import type { SectionProps } from './section-props';

export function LimitsSection({ form, change, errorAt }: SectionProps) {
  const t = useStrings();
  return (
    <>
      <Field label={t('maxConnections')} hint={t('maxConnectionsHint')} error={errorAt('maxConnections')}>
        <NumberInput
          className="short-input"
          value={form.maxConnections}
          placeholder={t('automatic')}
          onChange={(maxConnections) => change({ maxConnections })}
        />
      </Field>
      <Checkbox
        label={t('readOnly')}
        hint={t('readOnlyHint')}
        checked={form.readOnly}
        onChange={(readOnly) => change({ readOnly })}
      />
    </>
  );
}
