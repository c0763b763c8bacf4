import { useMemo, useState } from 'react';
import type { Plan, Spec } from '../../core/api/public';
import { useCall } from '../bridge/use-call';
import { useAppInfo } from '../frame/app-info';
import { sourceKey, type Draft } from './draft';
import { inWindow } from './in-window';
import { filledPart, missingFields, specOf, withTableNamed } from './spec-of';

const typingPause = 250;

/** The spec with nothing about its target that could be refused. */
function lenient({ source, target }: Spec): Spec {
  if (target.kind === 'file')
    return { source, target: { kind: 'file', path: target.path, ifExists: 'ignore' } };
  const { kind, connection, table, schema } = target;
  return { source, target: { kind, connection, table, schema, ifExists: 'ignore' } };
}

/** Plans the draft whenever it changes. */
export function usePlanning(draft: Draft) {
  const folder = useAppInfo()?.exportFolder;
  const form = useMemo(
    () => ({
      filled: filledPart(draft, folder ?? ''),
      missing: missingFields(draft),
      spec: folder === undefined ? undefined : specOf(draft, folder),
    }),
    [draft, folder],
  );
  const { spec } = form;
  const {
    data: plan,
    error,
    loading,
    reload,
  } = useCall('transfer.plan', spec ? { spec } : null, { delay: typingPause });
  const problem = useMemo(() => error && inWindow(error), [error]);
  const fallback = useCall('transfer.plan', spec && problem ? { spec: lenient(spec) } : null);

  const key = sourceKey(draft) + draft.choice.to;
  const latest = loading ? undefined : (plan ?? (fallback.loading ? undefined : fallback.data));
  const [kept, keep] = useState<{ key: string; plan: Plan }>();
  if (latest && latest !== kept?.plan) keep({ key, plan: latest });

  return {
    ...form,
    spec: spec && withTableNamed(spec, loading ? undefined : plan),
    /** While `planning`, that of the form as it last stood. */
    plan,
    /** The columns and the target as last known, so that a form that cannot be planned can still be mended. */
    outline: kept?.key === key ? kept.plan : undefined,
    planning: loading,
    problem,
    replan: reload,
  };
}
