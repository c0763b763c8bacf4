import type { Plan } from '../../../core/api/public';
import { Callout, Facts } from '../../design';
import { useFormat } from '../../i18n/use-format';
import { endsOfPlan } from '../../plan/ends';
import { roughly } from '../../plan/roughly';
import { useEndNames } from '../../plan/use-end-names';
import { consequenceOf } from '../../runs/consequence';
import { isDestructive } from '../draft';
import { useStrings } from './strings';

/** What will happen, in a sentence and a few figures. */
export function Summary({ plan }: { plan: Plan }) {
  const t = useStrings();
  const f = useFormat();
  const names = useEndNames();
  const { estimate, columns, tables, target } = plan;
  const consequence = consequenceOf(plan);
  const kept = columns.filter((column) => column.target).length;
  const sentence = t(`will.${consequence}`, { name: names.name(endsOfPlan(plan).target) });
  const items = tables
    ? [{ label: t('tables'), value: tables.join(', ') }]
    : [
        {
          label: t('rows'),
          value: estimate.rows === undefined ? undefined : `≈ ${f.number(roughly(estimate.rows))}`,
        },
        { label: t('size'), value: estimate.bytes === undefined ? undefined : f.bytes(estimate.bytes) },
        {
          label: t('columns'),
          value: kept === columns.length ? kept : t('someOf', { kept, all: columns.length }),
        },
      ];
  return (
    <div className="stack tight">
      <h2 className="wizard-headline">{names.title(endsOfPlan(plan))}</h2>
      <Facts
        items={[
          ...items,
          { label: t('file'), value: target.kind === 'file' && !tables ? target.write.path : undefined },
        ]}
      />
      {isDestructive(consequence) ? <Callout tone="warning">{sentence}</Callout> : <p>{sentence}</p>}
    </div>
  );
}
