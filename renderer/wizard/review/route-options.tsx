import type { Route, Side } from '../../../core/api/public';
import { GpfdistFields } from '../../connections/gpfdist-fields';
import { useConnection } from '../../connections/store';
import { Checkbox, NumberInput } from '../../design';
import { useWizard } from '../context';
import { readsDatabase } from '../draft';
import { OptionalSelect } from '../fields/optional-select';
import { listed, Section } from '../fields/section';
import { SpecField } from '../fields/spec-field';

import { useStrings } from './strings';

const named = (route: Route | 'auto' | undefined) => (route === 'auto' ? undefined : route);

export function RouteOptions() {
  const t = useStrings();
  const { draft, filled, outline, edit } = useWizard();
  const { route, maxConnections, stallSeconds, gpfdist } = draft.options;
  const toTable = draft.choice.to === 'table';
  const routesOf = (side: Side): readonly Route[] => {
    const end = outline?.[side];
    return end?.kind === 'database'
      ? end.server.capabilities[side === 'source' ? 'readRoutes' : 'writeRoutes']
      : [];
  };
  const select = (side: Side, value: Route | undefined, onChange: (route?: Route) => void) => (
    <OptionalSelect
      value={value}
      options={routesOf(side).map((each) => [each, t(`route.${each}`)])}
      unset={t('automatic')}
      onChange={onChange}
    />
  );
  const sourceRoute = toTable && readsDatabase(draft) ? named(draft.fromDatabase.route) : undefined;
  const callsBack = routesOf('target').includes('gpfdist');
  const cluster = useConnection(callsBack ? draft.toTable.connection : draft.fromDatabase.connection);

  return (
    <Section
      title={t('routeOptions')}
      summary={
        listed(
          sourceRoute,
          named(route),
          maxConnections !== undefined && t('atMost', { count: maxConnections }),
          filled.gpfdist && t('ownGpfdist'),
        ) || t('automatic')
      }
      fields={['route', 'source.route', 'maxConnections', 'stallSeconds', 'gpfdist']}
    >
      <div className="wizard-options" data-wide>
        {toTable && readsDatabase(draft) && (
          <SpecField name="source.route" label={t('readRoute')}>
            {select('source', sourceRoute, (value) => edit('fromDatabase', { route: value }))}
          </SpecField>
        )}
        {(toTable || readsDatabase(draft)) && (
          <>
            <SpecField name="route" label={t(toTable ? 'writeRoute' : 'readRoute')}>
              {select(toTable ? 'target' : 'source', named(route), (value) =>
                edit('options', { route: value }),
              )}
            </SpecField>
            <SpecField name="maxConnections" label={t('maxConnections')}>
              <NumberInput
                value={maxConnections}
                placeholder={t('automatic')}
                onChange={(value) => edit('options', { maxConnections: value || undefined })}
              />
            </SpecField>
          </>
        )}
        <SpecField name="stallSeconds" label={t('stallSeconds')} hint={t('stallHint')}>
          <NumberInput
            value={stallSeconds}
            placeholder={t('automatic')}
            onChange={(value) => edit('options', { stallSeconds: value })}
          />
        </SpecField>
      </div>
      {(callsBack || routesOf('source').includes('gpfdist') || gpfdist) && (
        <Checkbox
          label={t('overrideGpfdist')}
          checked={Boolean(gpfdist)}
          onChange={(on) => edit('options', { gpfdist: on ? {} : undefined })}
        />
      )}
      {gpfdist && cluster && (
        <GpfdistFields
          settings={cluster.settings}
          value={gpfdist}
          onChange={(value) => edit('options', { gpfdist: value })}
        />
      )}
    </Section>
  );
}
