import { Field, Select } from '../../design';
import { PathInput } from '../../files/path-input';
import { useStrings } from '../strings';
import { SecretField } from './secret-field';
import type { SectionProps } from './section-props';

const modes = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;

export function TlsSection(props: SectionProps) {
  const {
    form: { tls, engine },
    change,
    errorAt,
  } = props;
  const t = useStrings();
  const file = (name: 'rootCertificate' | 'certificate' | 'key', label: string) => (
    <Field label={label} error={errorAt(`tls.${name}`)}>
      <PathInput
        value={tls[name]}
        placeholder={t('optional')}
        onChange={(path) => change({ tls: { ...tls, [name]: path } })}
      />
    </Field>
  );
  const encrypts = tls.mode !== 'disable';
  const takesClientCertificate = encrypts && engine !== 'teradata';
  return (
    <>
      <Field
        label={t('tlsMode')}
        hint={tls.mode ? t(tls.mode) : engine !== 'teradata' && t('tlsDefaultHint')}
      >
        <Select
          value={tls.mode ?? 'default'}
          options={[
            { value: 'default' as const, label: t('tlsDefault') },
            ...modes.map((value) => ({ value, label: value })),
          ]}
          onChange={(mode) => change({ tls: { ...tls, mode: mode === 'default' ? undefined : mode } })}
        />
      </Field>
      {encrypts && file('rootCertificate', t('rootCertificate'))}
      {takesClientCertificate && (
        <>
          {file('certificate', t('clientCertificate'))}
          {file('key', t('clientKey'))}
        </>
      )}
      {takesClientCertificate && tls.key && (
        <SecretField {...props} secret="tlsKey" label={t('passphrase')} />
      )}
    </>
  );
}
