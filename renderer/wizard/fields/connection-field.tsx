import { Plus } from 'lucide-react';
import { useEffect, useRef } from 'react';
import type { ConnectionEntry, Side } from '../../../core/api/public';
import { attempt, call } from '../../bridge/call';
import { ConnectionDot } from '../../connections/connection-label';
import { useStrings as useLabels } from '../../connections/label-strings';
import { editConnection, useConnection, useConnections } from '../../connections/store';
import { Button, IconButton, Select } from '../../design';
import { useStrings } from '../strings';
import { SpecField } from './spec-field';

export function ConnectionField({
  side,
  value,
  onChange,
}: {
  side: Side;
  value?: string;
  onChange(name: string): void;
}) {
  const t = useStrings();
  const labels = useLabels();
  const chosen = useConnection(value);
  const entries = useConnections();
  const beforeAdding = useRef<readonly ConnectionEntry[]>(undefined);
  useEffect(() => {
    const known = beforeAdding.current;
    const added = known && entries.find(({ name }) => !known.some((entry) => entry.name === name));
    if (!added) return;
    beforeAdding.current = undefined;
    onChange(added.name);
  }, [entries, onChange]);
  const add = () => {
    beforeAdding.current = entries;
    editConnection();
  };
  const trySample = async () => onChange((await call('sample.start', {})).connection.name);

  const options = entries.map(({ name, environment, settings: { readOnly } }) => ({
    value: name,
    label: [name, environment && labels(environment), readOnly && labels('readOnly')]
      .filter(Boolean)
      .join(' · '),
    disabled: side === 'target' && readOnly,
  }));
  // A transfer made on the command line may name a URL.
  const unsaved = value && !chosen ? [{ value, label: value }] : [];
  return (
    <SpecField name={`${side}.connection`} label={t('connection')}>
      <div className="row wizard-connection">
        <ConnectionDot color={chosen?.color} />
        <Select
          className="grow"
          value={value}
          options={[...options, ...unsaved]}
          placeholder={t(options.length > 0 ? 'chooseConnection' : 'noConnections')}
          onChange={onChange}
        />
        <IconButton variant="secondary" icon={Plus} label={t('addConnection')} onClick={add} />
        {entries.length === 0 && <Button onClick={() => attempt(trySample())}>{t('useSample')}</Button>}
      </div>
    </SpecField>
  );
}
