import { Laptop, Server } from 'lucide-react';
import { useCall } from '../../bridge/use-call';
import { Checkbox, Field, Segmented, TextInput } from '../../design';
import { PathInput } from '../../files/path-input';
import { useFormat } from '../../i18n/use-format';
import { formatAddress } from '../address';
import { settingsOf, type Form } from '../form';
import { problemsOf } from '../form-problems';
import { useStrings as useFormStrings } from '../strings';
import { InterfaceList, type NetworkInterface } from './interface-list';
import { useStrings } from './network-strings';
import type { SectionProps } from './section-props';

const modes = ['auto', 'interface', 'address', 'env', 'hostname'] as const;
const pemFiles = ['certificate', 'key', 'rootCertificate'] as const;

export function NetworkSection({ form, change, errorAt }: SectionProps) {
  const t = useStrings();
  const formText = useFormStrings();
  const { text } = useFormat();
  const { hostMode, hostValues, gpfdistTls } = form;
  const { data: address, error } = useCall(
    'network.address',
    problemsOf(form).size === 0 ? { settings: settingsOf(form) } : null,
    { delay: 200 },
  );
  const portsError = error?.place?.field === 'gpfdist.ports' ? text(error.message) : undefined;
  const carried = form.tunnel && form.carryGpfdist;

  const setHost = (mode: Form['hostMode'], value: string) =>
    change({ hostMode: mode, hostValues: { ...hostValues, [mode]: value } });
  // An interface's name outlives its address, but stands for its IPv4 address first.
  const pick = ({ name, address, family }: NetworkInterface) =>
    hostMode === 'address' || family === 'IPv6' ? setHost('address', address) : setHost('interface', name);

  return (
    <>
      <p className="muted">{t('about')}</p>
      <div className="callback" role="group" aria-label={t('liveAddress')}>
        <span className="callback-end">
          <Server />
          {t('segments')}
        </span>
        <div className="callback-path" role="status">
          <strong className="mono">{address ? formatAddress(address) : 'gpfdist://…'}</strong>
          <span className="callback-arrow" />
          <span className={error ? 'field-error' : 'field-hint'}>
            {error
              ? !portsError && text(error.message)
              : address
                ? text(address.reason)
                : problemsOf(form).size > 0 && t('incomplete')}
          </span>
        </div>
        <span className="callback-end">
          {carried ? <Server /> : <Laptop />}
          {t(carried ? 'sshHost' : 'machine')}
        </span>
      </div>
      <Segmented
        label={t('mode')}
        value={hostMode}
        options={modes.map((value) => ({ value, label: t(value) }))}
        onChange={(mode) => change({ hostMode: mode })}
      />
      {(hostMode === 'address' || hostMode === 'env') && (
        <Field label={t(`${hostMode}Label`)} error={errorAt('gpfdist.host')}>
          <TextInput value={hostValues[hostMode]} onChange={(value) => setHost(hostMode, value)} />
        </Field>
      )}
      {hostMode !== 'env' && hostMode !== 'hostname' && <InterfaceList inUse={address?.host} onPick={pick} />}
      {hostMode === 'interface' && errorAt('gpfdist.host') && (
        <p className="field-error" role="alert">
          {t('pickInterface')}
        </p>
      )}
      <Field label={t('ports')} hint={t('portsHint')} error={portsError ?? errorAt('gpfdist.ports')}>
        <TextInput value={form.ports} placeholder={t('anyPort')} onChange={(ports) => change({ ports })} />
      </Field>
      <Checkbox
        label={t('gpfdists')}
        hint={form.gpfdists && t('gpfdistsHint')}
        checked={form.gpfdists}
        onChange={(gpfdists) => change({ gpfdists })}
      />
      {form.gpfdists &&
        pemFiles.map((name) => (
          <Field key={name} label={formText(name)} error={errorAt(`gpfdist.tls.${name}`)}>
            <PathInput
              value={gpfdistTls[name]}
              onChange={(path) => change({ gpfdistTls: { ...gpfdistTls, [name]: path } })}
            />
          </Field>
        ))}
    </>
  );
}
