import { PlumlineError, toNotice } from '../errors/plumline-error';
import type { Environment } from './environment';
import type { Result } from './events';
import { runJob, specFor, tablesOf } from './job';
import { isJob, parseSpec } from './parse-spec';
import type { Plan } from './plan';
import { Run } from './run';
import { runOne } from './runner';
import type { Spec } from './spec';

/** Plans a transfer and runs that plan. Never rejects: a failure is a result too. */
export async function transfer(input: Spec, env: Environment, { dryRun = false } = {}): Promise<Result> {
  try {
    const spec = parseSpec(input);
    return await (isJob(spec) ? runJob : runOne)(spec, env, dryRun);
  } catch (error) {
    const run = new Run(input, env);
    run.fail(error);
    return run.end();
  }
}

/** The plan alone. For a job, that of its first table. */
export async function planTransfer(input: Spec, env: Environment): Promise<Plan> {
  const spec = parseSpec(input);
  const tables = isJob(spec) ? await tablesOf(spec, env) : undefined;
  const { plan, error } = await runOne(
    tables?.[0] === undefined ? spec : specFor(tables[0], spec),
    env,
    true,
  );
  if (!plan) throw new PlumlineError(error ?? toNotice(undefined));
  return { ...plan, tables };
}
