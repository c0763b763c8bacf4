import type { Plan, Spec } from '../../core/api/public';
import { call, noticeOf } from '../bridge/call';
import { missingSecret } from '../bridge/missing-secret';
import { markUsed, useConnectionsStore } from '../connections/store';
import { showDialog } from '../design';
import { openTab } from '../tabs/store';
import { isDestructive, modeOf } from '../wizard/draft';
import { ConfirmRun } from './confirm-run';
import { consequenceOf } from './consequence';
import { noteRun } from './store';

function destroysProduction({ target }: Spec): boolean {
  if (target.kind !== 'database' || !isDestructive(target.ifExists)) return false;
  const entry = useConnectionsStore.getState().list?.find(({ name }) => name === target.connection);
  return entry?.environment === 'production';
}

/** Gives the run's id, or nothing when the user backs out. Destroying on production is always asked about. */
export async function startRun(spec: Spec, plan: Plan, ask = false): Promise<string | undefined> {
  const production = destroysProduction(spec);
  if (production || ask) {
    const yes = await showDialog<boolean>((close) => (
      <ConfirmRun plan={plan} production={production} answer={close} />
    ));
    if (!yes) return undefined;
  }
  const record = await call('runs.start', { spec });
  noteRun({ ...record, plan: record.plan ?? plan });
  if (spec.target.kind === 'database') markUsed(spec.target.connection);
  return record.id;
}

export function editSpec(spec: Spec, savedAs?: string): void {
  openTab({ kind: 'wizard', mode: modeOf(spec), initial: spec, savedAs });
}

/**
 * Runs a spec whose review the user has not just seen, so asks before destroying anything, or adding the
 * rows of a `repeat` a second time. What cannot be planned opens in the wizard, with the error at its field.
 */
export async function runUnreviewed(spec: Spec, { savedAs, repeat }: { savedAs?: string; repeat?: boolean }) {
  let plan: Plan;
  try {
    plan = await call('transfer.plan', { spec });
  } catch (error) {
    if (missingSecret(noticeOf(error))) throw error;
    return editSpec(spec, savedAs);
  }
  const consequence = consequenceOf(plan);
  const doubles = repeat && consequence === 'append' && !plan.strategy?.mark;
  const runId = await startRun(spec, plan, doubles || isDestructive(consequence));
  if (runId) openTab({ kind: 'run', runId });
}
