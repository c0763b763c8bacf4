import type { DatabaseEnd, Plan, ReadPlan, WritePlan } from '../../../core/api/public';
import { useCall } from '../../bridge/use-call';
import { Badge, CodeBlock, Loading, NoticeBox } from '../../design';
import { useFormat } from '../../i18n/use-format';
import { PlanSql } from '../../plan/plan-sql';
import { useWizard } from '../context';
import { listed, Section } from '../fields/section';
import { SideFailure } from '../fields/side-failure';
import { inWindow } from '../in-window';
import { StrategyNote } from '../source/strategy-fields';
import { ConnectionMeter } from './connection-meter';
import { RouteOptions } from './route-options';
import { useStrings } from './strings';
import { Summary } from './summary';

interface PlannedSide {
  readonly verb: 'reads' | 'writes';
  readonly end: DatabaseEnd;
  readonly side: ReadPlan | WritePlan;
}

function Routes({ plan: { source, target, tables } }: { plan: Plan }) {
  const t = useStrings();
  const f = useFormat();
  const sides: PlannedSide[] = [];
  if (source.kind === 'database') sides.push({ verb: 'reads', end: source, side: source.read });
  if (target.kind === 'database') sides.push({ verb: 'writes', end: target, side: target.write });
  const servers = Object.entries(
    sides.reduce<Record<string, { end: DatabaseEnd; takes: number }>>((all, { end, side }) => {
      const takes = (all[end.budget.server]?.takes ?? 0) + side.connections;
      return { ...all, [end.budget.server]: { end, takes } };
    }, {}),
  );
  if (sides.length === 0) return null;
  return (
    <div className="card wizard-routes">
      {sides.map(({ verb, side }) => (
        <div key={verb} data-testid="route">
          <h3 className="row">
            {t(verb)} <Badge tone="accent">{side.route}</Badge>
            <span className="muted small">
              {listed(
                'partitions' in side &&
                  side.partitions.length > 1 &&
                  t('partitions', { count: side.partitions.length }),
              )}
            </span>
          </h3>
          <p className="muted">{f.text(side.reason)}</p>
        </div>
      ))}
      {tables && <p className="field-hint">{t('routeOfOneTable')}</p>}
      {servers.map(([server, meter]) => (
        <ConnectionMeter key={server} {...meter} />
      ))}
    </div>
  );
}

function CommandLine() {
  const t = useStrings();
  const { spec } = useWizard();
  const { data, error, reload } = useCall('transfer.command', spec ? { spec } : null, { delay: 100 });
  if (!spec) return null;
  return (
    <Section title={t('command')} fields={[]} defaultOpen>
      {data && <CodeBlock code={data} label={t('command')} />}
      <SideFailure notice={error} onRetry={reload} />
    </Section>
  );
}

export function ReviewStep() {
  const t = useStrings();
  const { plan, planning } = useWizard();
  return (
    <>
      {!plan && planning && <Loading label={t('planning')} />}
      {plan && (
        <>
          <Summary plan={plan} />
          {plan.warnings.map((warning, index) => (
            <NoticeBox key={index} notice={inWindow(warning)} tone="warning" />
          ))}
          {plan.strategy && <StrategyNote strategy={plan.strategy} />}
          <Routes plan={plan} />
        </>
      )}
      <RouteOptions />
      {plan?.route && (
        <Section title="SQL" summary={plan.tables && t('ofOneTable')} fields={[]} defaultOpen>
          <PlanSql plan={plan} />
        </Section>
      )}
      <CommandLine />
    </>
  );
}
