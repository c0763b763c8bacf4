import type { GpfdistSettings } from '../../../core/api/public';
import { useCall } from '../../bridge/use-call';
import { Checkbox, TextInput } from '../../design';
import { PathInput } from '../../files/path-input';
import { useWizard } from '../context';
import { Combobox } from '../fields/combobox';
import { OptionalSelect } from '../fields/optional-select';
import { SpecField } from '../fields/spec-field';
import { useStrings } from './strings';

const blankHosts = {
  auto: { mode: 'auto' },
  interface: { mode: 'interface', name: '' },
  address: { mode: 'address', address: '' },
  env: { mode: 'env', name: '' },
  hostname: { mode: 'hostname' },
} as const;
const hostModes = Object.keys(blankHosts) as (keyof typeof blankHosts)[];
const blankTls = { certificate: '', key: '', rootCertificate: '' };

/** Where segments call back, for this transfer alone. */
export function GpfdistFields() {
  const t = useStrings();
  const { draft, edit } = useWizard();
  const { data: interfaces = [] } = useCall('network.interfaces', {});
  const settings = draft.options.gpfdist ?? {};
  const { host, ports, tls } = settings;
  const set = (change: GpfdistSettings) => edit('options', { gpfdist: { ...settings, ...change } });
  const named = interfaces.filter(
    ({ name }, index) => interfaces.findIndex((other) => other.name === name) === index,
  );
  return (
    <>
      <div className="wizard-options" data-wide>
        <SpecField name="gpfdist.host" label={t('callBack')}>
          <OptionalSelect
            value={host?.mode}
            options={hostModes.map((mode) => [mode, t(`host.${mode}`)])}
            unset={t('asConnection')}
            onChange={(mode) => set({ host: mode && blankHosts[mode] })}
          />
          {host?.mode === 'address' && (
            <Combobox
              aria-label={t('host.address')}
              value={host.address}
              suggestions={interfaces.map(({ address, name }) => ({ value: address, detail: name }))}
              onChange={(address = '') => set({ host: { ...host, address } })}
            />
          )}
          {(host?.mode === 'interface' || host?.mode === 'env') && (
            <Combobox
              aria-label={t(`host.${host.mode}`)}
              value={host.name}
              suggestions={
                host.mode === 'env'
                  ? []
                  : named.map(({ name, address }) => ({ value: name, detail: address }))
              }
              onChange={(name = '') => set({ host: { ...host, name } })}
            />
          )}
        </SpecField>
        <SpecField name="gpfdist.ports" label={t('ports')}>
          <TextInput
            value={ports}
            placeholder={t('asConnection')}
            onChange={(value) => set({ ports: value })}
          />
        </SpecField>
      </div>
      <Checkbox
        label={t('gpfdists')}
        checked={Boolean(tls)}
        onChange={(on) => set({ tls: on ? blankTls : undefined })}
      />
      {tls &&
        (['certificate', 'key', 'rootCertificate'] as const).map((file) => (
          <SpecField key={file} name={`gpfdist.tls.${file}`} label={t(file)}>
            <PathInput value={tls[file]} onChange={(path) => set({ tls: { ...tls, [file]: path } })} />
          </SpecField>
        ))}
    </>
  );
}
