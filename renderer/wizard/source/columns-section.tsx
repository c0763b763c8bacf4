import { formatName, type Column } from '../../../core/api/public';
import { Checkbox } from '../../design';
import { typeLabel } from '../../grid/columns';
import { useWizard } from '../context';
import { Chips } from '../fields/chips';
import { Section } from '../fields/section';
import { SpecField } from '../fields/spec-field';
import { useStrings } from './strings';

export function ColumnsSection({ columns }: { columns: readonly Column[] }) {
  const t = useStrings();
  const { draft, edit } = useWizard();
  const all = columns.map(({ name }) => formatName(name));
  const chosen = draft.fromDatabase.columns ?? all;
  const picked = chosen.filter((entry) => all.includes(entry));
  const expressions = chosen.filter((entry) => !all.includes(entry));
  const set = (list: string[]) => {
    const everything = list.length === all.length && list.every((entry, index) => entry === all[index]);
    edit('fromDatabase', { columns: everything ? undefined : list });
  };
  const toggle = (name: string, on: boolean) =>
    set(
      on
        ? [...all.filter((each) => each === name || picked.includes(each)), ...expressions]
        : chosen.filter((entry) => entry !== name),
    );

  return (
    <Section
      title={t('columns')}
      summary={draft.fromDatabase.columns ? chosen.join(', ') : t('allColumns')}
      fields={['source.columns']}
    >
      {all.length > 0 && (
        <fieldset className="wizard-columns" aria-label={t('columns')}>
          <Checkbox
            label={<strong>{t('allColumns')}</strong>}
            checked={picked.length === all.length}
            onChange={(on) => set(on ? [...all, ...expressions] : expressions)}
          />
          {columns.map(({ name, type }, index) => (
            <Checkbox
              key={index}
              label={
                <>
                  {name} <span className="muted small">{typeLabel(type)}</span>
                </>
              }
              checked={picked.includes(formatName(name))}
              onChange={(on) => toggle(formatName(name), on)}
            />
          ))}
        </fieldset>
      )}
      <SpecField name="source.columns" label={t('expressions')} hint={t('expressionsHint')}>
        <Chips
          value={expressions}
          placeholder="price * quantity AS total"
          onChange={(list = []) => set([...picked, ...list])}
        />
      </SpecField>
    </Section>
  );
}
