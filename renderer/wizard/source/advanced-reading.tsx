import type { Column, Partitioning } from '../../../core/api/public';
import { NumberInput } from '../../design';
import { typeLabel } from '../../grid/columns';
import { useWizard } from '../context';
import { Combobox } from '../fields/combobox';
import { OptionalSelect } from '../fields/optional-select';
import { listed, Section } from '../fields/section';
import { SpecField } from '../fields/spec-field';
import { StrategyFields } from './strategy-fields';
import { useStrings } from './strings';

export function AdvancedReading({ columns }: { columns: readonly Column[] }) {
  const t = useStrings();
  const { draft, plan, edit } = useWizard();
  const { partitions = {} } = draft.fromDatabase;
  const kind = draft.options.strategy?.kind ?? 'snapshot';
  const set = (change: Partitioning) => edit('fromDatabase', { partitions: { ...partitions, ...change } });
  const planned =
    plan?.source.kind === 'database' ? Math.max(1, plan.source.read.partitions.length) : undefined;
  return (
    <Section
      title={t('advanced')}
      summary={listed(
        t(kind),
        partitions.count !== undefined && t('partitionCount', { count: partitions.count }),
      )}
      fields={['strategy', 'source.partitions']}
      defaultOpen={kind !== 'snapshot'}
    >
      <StrategyFields columns={columns} />
      <div className="wizard-options">
        <SpecField name="source.partitions.count" label={t('partitions')}>
          <NumberInput
            value={partitions.count}
            placeholder={listed(planned?.toString(), t('auto'))}
            onChange={(count) => set({ count })}
          />
        </SpecField>
        <SpecField name="source.partitions.column" label={t('partitionColumn')}>
          <Combobox
            value={partitions.column}
            placeholder={t('auto')}
            suggestions={columns.map(({ name, type }) => ({ value: name, detail: typeLabel(type) }))}
            onChange={(column) => set({ column })}
          />
        </SpecField>
        <SpecField name="source.partitions.mode" label={t('partitionMode')}>
          <OptionalSelect
            value={partitions.mode}
            options={(['range', 'hash', 'mod'] as const).map((mode) => [mode, t(`mode.${mode}`)])}
            unset={t('auto')}
            onChange={(mode) => set({ mode })}
          />
        </SpecField>
      </div>
      <p className="field-hint">{t('partitionsHint')}</p>
    </Section>
  );
}
