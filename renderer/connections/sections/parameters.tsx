import { Plus, X } from 'lucide-react';
import { Button, Disclosure, IconButton, TextInput } from '../../design';
import { useStrings } from '../strings';
import type { SectionProps } from './section-props';

export function Parameters({ form: { parameters, engine }, change, errorAt }: SectionProps) {
  const t = useStrings();
  const set = (index: number, name: string, value: string) =>
    change({ parameters: parameters.with(index, [name, value]) });
  const error = errorAt('parameters');
  return (
    <Disclosure
      key={error}
      title={`${t('parameters')}${parameters.length > 0 ? ` (${parameters.length})` : ''}`}
      defaultOpen={error !== undefined}
    >
      {parameters.map(([name, value], index) => (
        <div key={index} className="row">
          <TextInput
            aria-label={t('parameterName')}
            placeholder={engine === 'teradata' ? 'logmech' : 'options'}
            value={name}
            onChange={(next) => set(index, next, value)}
          />
          <TextInput
            aria-label={t('parameterValue')}
            placeholder={t('parameterValue')}
            value={value}
            onChange={(next) => set(index, name, next)}
          />
          <IconButton
            icon={X}
            label={t('removeParameter')}
            onClick={() => change({ parameters: parameters.toSpliced(index, 1) })}
          />
        </div>
      ))}
      {error && (
        <p className="field-error" role="alert">
          {error}
        </p>
      )}
      <div>
        <Button size="small" icon={Plus} onClick={() => change({ parameters: [...parameters, ['', '']] })}>
          {t('addParameter')}
        </Button>
      </div>
    </Disclosure>
  );
}
