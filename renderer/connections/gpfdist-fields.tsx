import { useState } from 'react';
import type { ConnectionSettings, GpfdistSettings } from '../../core/api/public';
import { formOf, settingsOf, type Form } from './form';
import { problemsOf } from './form-problems';
import { NetworkSection } from './sections/network';
import { useStrings } from './strings';
import './manager.css';

interface GpfdistFieldsProps {
  /** The connection whose own Network settings are overridden. */
  settings: ConnectionSettings;
  /** Read once, when the fields appear. */
  value: GpfdistSettings | undefined;
  onChange(value: GpfdistSettings): void;
}

/** The connection manager's Network section, for one transfer. Unfinished fields are marked and not reported. */
export function GpfdistFields({ settings, value, onChange }: GpfdistFieldsProps) {
  const t = useStrings();
  const [form, setForm] = useState(() =>
    formOf({
      name: '',
      settings: { ...settings, engine: 'greenplum', gpfdist: { ...settings.gpfdist, ...value } },
    }),
  );
  function change(part: Partial<Form>) {
    const next = { ...form, ...part };
    setForm(next);
    const { gpfdist } = settingsOf(next);
    if (problemsOf(next).size === 0) onChange({ ...gpfdist, host: gpfdist?.host ?? { mode: 'auto' } });
  }
  function errorAt(field: string) {
    const problem = problemsOf(form).get(field);
    return problem && t(problem);
  }
  return <NetworkSection form={form} saved change={change} errorAt={errorAt} />;
}
