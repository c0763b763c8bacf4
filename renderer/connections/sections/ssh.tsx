import { ShieldCheck } from 'lucide-react';
import type { SshHop } from '../../../core/api/public';
import { Button, Checkbox, Field, NumberInput, Select, TextInput } from '../../design';
import { PathInput } from '../../files/path-input';
import { useStrings } from '../strings';
import { SecretField } from './secret-field';
import type { SectionProps } from './section-props';

function Hop({ which, ...props }: SectionProps & { which: 'ssh' | 'jump' }) {
  const t = useStrings();
  const hop = props.form[which];
  const label = t(which === 'ssh' ? 'sshHost' : 'jumpHost');
  const change = (part: Partial<SshHop>) => props.change({ [which]: { ...hop, ...part } });
  const errorAt = (field: keyof SshHop) => props.errorAt(`${which === 'ssh' ? 'ssh' : 'ssh.jump'}.${field}`);
  const ways = [
    { value: 'password', label: t('authPassword') },
    { value: 'key', label: t('authKey') },
    { value: 'agent', label: t('authAgent') },
  ] as const;
  return (
    <fieldset className="stack" aria-label={label}>
      <div className="host-and-port">
        <Field label={label} error={errorAt('host')}>
          <TextInput value={hop.host} onChange={(host) => change({ host, hostKey: undefined })} />
        </Field>
        <Field label={t('port')} error={errorAt('port')}>
          <NumberInput
            value={hop.port}
            placeholder="22"
            onChange={(port) => change({ port, hostKey: undefined })}
          />
        </Field>
      </div>
      <div className="columns">
        <Field label={t('user')} error={errorAt('user')}>
          <TextInput value={hop.user} onChange={(user) => change({ user })} />
        </Field>
        <Field label={t('auth')}>
          <Select value={hop.auth} options={ways} onChange={(auth) => change({ auth })} />
        </Field>
        {hop.auth !== 'agent' && (
          <SecretField {...props} secret={which} label={t(hop.auth === 'key' ? 'passphrase' : 'password')} />
        )}
      </div>
      {hop.auth === 'key' && (
        <Field label={t('authKey')} error={errorAt('keyFile')}>
          <PathInput
            value={hop.keyFile}
            placeholder={t('usualKeys')}
            onChange={(keyFile) => change({ keyFile })}
          />
        </Field>
      )}
      {hop.hostKey && (
        <div className="row small muted">
          <ShieldCheck />
          {t('hostKey')}
          <span className="grow mono truncate" title={hop.hostKey}>
            {hop.hostKey}
          </span>
          <Button size="small" onClick={() => change({ hostKey: undefined })}>
            {t('forgetKey')}
          </Button>
        </div>
      )}
    </fieldset>
  );
}

export function SshSection(props: SectionProps) {
  const { form, change } = props;
  const t = useStrings();
  return (
    <>
      <Checkbox
        label={t('tunnel')}
        hint={t('tunnelHint')}
        checked={form.tunnel}
        onChange={(tunnel) => change({ tunnel })}
      />
      {form.tunnel && (
        <>
          <Hop {...props} which="ssh" />
          {(form.engine === 'greenplum' || form.carryGpfdist) && (
            <Checkbox
              label={t('carry')}
              hint={t('carryHint')}
              checked={form.carryGpfdist}
              onChange={(carryGpfdist) => change({ carryGpfdist })}
            />
          )}
          <Checkbox label={t('jumps')} checked={form.jumps} onChange={(jumps) => change({ jumps })} />
          {form.jumps && <Hop {...props} which="jump" />}
        </>
      )}
    </>
  );
}
