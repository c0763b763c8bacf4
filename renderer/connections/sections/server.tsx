import { RadioGroup } from 'radix-ui';
import { Callout, Field, NumberInput, Segmented, Select, TextInput } from '../../design';
import { useAppInfo } from '../../frame/app-info';
import { defaultName } from '../form';
import { useStrings } from '../strings';
import { Parameters } from './parameters';
import { SecretField } from './secret-field';
import type { SectionProps } from './section-props';
import { UrlField } from './url-field';

const engines = [
  { value: 'greenplum', label: 'Greenplum' },
  { value: 'postgres', label: 'PostgreSQL' },
  { value: 'teradata', label: 'Teradata' },
] as const;
const colors = ['gray', 'red', 'orange', 'yellow', 'green', 'teal', 'blue', 'purple'] as const;

export function ServerSection(props: SectionProps) {
  const { form, change, errorAt } = props;
  const { engine, host } = form;
  const t = useStrings();
  const keychain = useAppInfo()?.keychain;
  const environments = [
    { value: 'none', label: t('none') },
    { value: 'development', label: t('development') },
    { value: 'test', label: t('testing') },
    { value: 'production', label: t('production') },
  ] as const;

  return (
    <>
      <UrlField {...props} />
      <Segmented
        label={t('engine')}
        value={engine}
        options={engines}
        onChange={(next) => change({ engine: next })}
      />
      {engine === 'teradata' && <Callout tone="warning">{t('teradataUntried')}</Callout>}
      <div className="host-and-port">
        <Field label={t('host')} error={errorAt('host')}>
          <TextInput value={host} onChange={(next) => change({ host: next })} />
        </Field>
        <Field label={t('port')} error={errorAt('port')}>
          <NumberInput
            value={form.port}
            placeholder={engine === 'teradata' ? '1025' : '5432'}
            onChange={(port) => change({ port })}
          />
        </Field>
      </div>
      <div className="stack tight">
        <div className="columns">
          <Field label={t('database')} error={errorAt('database')}>
            <TextInput value={form.database} onChange={(database) => change({ database })} />
          </Field>
          <Field label={t('user')} error={errorAt('user')}>
            <TextInput value={form.user} onChange={(user) => change({ user })} />
          </Field>
          <SecretField {...props} secret="password" label={t('password')} />
        </div>
        <p className="field-hint">{t(keychain ? 'keychain' : 'noKeychain')}</p>
      </div>
      <div className="columns connection-naming">
        <Field label={t('name')} error={errorAt('name')}>
          <TextInput
            maxLength={100}
            value={form.name}
            placeholder={defaultName(form)}
            onChange={(name) => change({ name })}
          />
        </Field>
        <Field label={t('environment')}>
          <Select
            value={form.environment ?? 'none'}
            options={environments}
            onChange={(next) => change({ environment: next === 'none' ? undefined : next })}
          />
        </Field>
        <div className="field">
          <span className="field-label" aria-hidden>
            {t('color')}
          </span>
          <RadioGroup.Root
            className="swatches"
            aria-label={t('color')}
            value={form.color ?? 'gray'}
            onValueChange={(next) => change({ color: colors.find((color) => color === next) })}
          >
            {colors.map((color) => (
              <RadioGroup.Item
                key={color}
                value={color}
                aria-label={t(color)}
                title={t(color)}
                style={{ color: `var(--tag-${color})` }}
              />
            ))}
          </RadioGroup.Root>
        </div>
      </div>
      <Parameters {...props} />
    </>
  );
}
