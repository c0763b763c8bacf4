import {
  formatName,
  storesMark,
  type Column,
  type Strategy,
  type StrategyPlan,
} from '../../../core/api/public';
import { Button, Callout, Select, TextInput } from '../../design';
import { typeLabel } from '../../grid/columns';
import { openTab } from '../../tabs/store';
import { useWizard } from '../context';
import { Combobox } from '../fields/combobox';
import { SpecField } from '../fields/spec-field';
import { isBatched } from '../spec-of';
import { useStrings } from './strings';

const kinds = ['snapshot', 'incremental', 'snapshot-batch', 'incremental-batch'] as const;
const markKinds = new Set(['smallint', 'integer', 'bigint', 'date', 'timestamp', 'timestamptz']);

/** Where the mark stands, and what the next run will read. */
export function StrategyNote({ strategy: { mark, windows, expression } }: { strategy: StrategyPlan }) {
  const t = useStrings();
  const [from, to] = [windows[0]?.from, windows.at(-1)?.to];
  const lower = from ? `${from.value} ${from.included ? '≤' : '<'} ` : '';
  return (
    <Callout tone="accent">
      {mark && <p>{mark.value === undefined ? t('noMark') : t('storedMark', { value: mark.value })}</p>}
      <p>
        {to === undefined ? t('nothingToRead') : t('willRead', { range: `${lower}${expression} ≤ ${to}` })}{' '}
        {windows.length > 1 && t('batches', { count: windows.length })}
      </p>
      {mark?.value !== undefined && (
        <Button size="small" onClick={() => openTab({ kind: 'marks' })}>
          {t('changeMark')}
        </Button>
      )}
    </Callout>
  );
}

export function StrategyFields({ columns }: { columns: readonly Column[] }) {
  const t = useStrings();
  const { draft, plan, edit } = useWizard();
  const strategy = draft.options.strategy ?? { kind: 'snapshot' };
  const { kind } = strategy;
  const set = (change: Partial<Strategy>) => edit('options', { strategy: { ...strategy, ...change } });
  const text = (key: 'hwmName' | 'start' | 'stop' | 'step' | 'offset', placeholder: string) => (
    <SpecField name={`strategy.${key}`} label={t(key)}>
      <TextInput
        value={strategy[key]}
        placeholder={placeholder}
        onChange={(value) => set({ [key]: value })}
      />
    </SpecField>
  );
  const suggestions = columns
    .filter(({ type }) => markKinds.has(type.kind))
    .map(({ name, type }) => ({ value: formatName(name), detail: typeLabel(type) }));
  return (
    <>
      <SpecField name="strategy.kind" label={t('strategy')} hint={t(`about.${kind}`)}>
        <Select
          value={kind}
          options={kinds.map((value) => ({ value, label: t(value) }))}
          onChange={(value) => set({ kind: value })}
        />
      </SpecField>
      {(kind !== 'snapshot' || (strategy.start ?? strategy.stop) !== undefined) && (
        <>
          <SpecField name="strategy.hwm" label={t('hwm')} hint={t('hwmHint')}>
            <Combobox
              value={strategy.hwm}
              suggestions={suggestions}
              placeholder={t('chooseOrType')}
              onChange={(hwm) => set({ hwm })}
            />
          </SpecField>
          <div className="wizard-options">
            {isBatched(kind) && text('step', t('stepExample'))}
            {kind !== 'incremental' && text('start', t('fromData'))}
            {kind !== 'incremental' && text('stop', t('fromData'))}
            {storesMark(kind) && text('offset', t('none'))}
            {storesMark(kind) && text('hwmName', plan?.strategy?.mark?.name ?? t('auto'))}
          </div>
          {plan?.strategy && <StrategyNote strategy={plan.strategy} />}
        </>
      )}
    </>
  );
}
