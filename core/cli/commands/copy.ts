import type { Command } from 'commander';
import type { Core } from '../../api/create-api';
import type { GivenFlag } from '../../api/flags/spec-flags';
import { SAMPLE } from '../../api/for-command-line';
import type { Spec } from '../../api/public';
import type { Act } from '../invocation';
import { runTransfer } from '../run-transfer';
import { specFromFlags } from '../spec-from-flags';
import { addSpecOptions } from '../spec-options';

interface Options {
  readonly dryRun?: boolean;
}

const DRY_RUN = ['--dry-run', 'print the plan, and change nothing'] as const;

const COPY_EXAMPLES = `
A URL begins with postgres://, postgresql://, greenplum:// or teradata://. Its password can stay in
the password file or in PGPASSWORD. The connection "sample" is the built-in database.

Examples:
  plumline copy --from orders.csv --to sample --to-table staging.orders --dry-run
  plumline copy --from sample --query 'select * from sales.monthly_revenue' --to revenue.xlsx
  plumline copy --from shop --from-table orders --to dwh --strategy incremental --hwm id`;

export function addCopy(program: Command, act: Act): void {
  const copy = program
    .command('copy')
    .description('copy a file, a table or a query to a table or a file')
    .usage('--from SOURCE --to TARGET [options]')
    .addHelpText('after', COPY_EXAMPLES);
  const given = addSpecOptions(copy);
  copy
    .option(...DRY_RUN)
    .action(
      act(async (invocation, { dryRun }: Options) =>
        runTransfer(invocation, await specOf(invocation.core, given), dryRun),
      ),
    );
}

export function addRun(program: Command, act: Act): void {
  const run = program
    .command('run')
    .summary('run a saved transfer')
    .description(
      'Runs a saved transfer. An option changes that one setting for this run, and all others stay.',
    )
    .argument('<FILE>', 'a NAME.plumline.yaml file, or the name of a saved transfer')
    .addHelpText('after', '\nExample:\n  plumline run orders.plumline.yaml --from incoming/today.csv');
  const given = addSpecOptions(run);
  run.option(...DRY_RUN).action(
    act(async (invocation, file: string, { dryRun }: Options) => {
      const { core } = invocation;
      return runTransfer(invocation, await specOf(core, given, await core.savedFiles.open(file)), dryRun);
    }),
  );
}

export function specOf(core: Core, given: readonly GivenFlag[], saved?: Spec): Promise<Spec> {
  const isSaved = async (typed: string) =>
    typed === SAMPLE || (await core.invoke('connections.list', {})).some(({ name }) => name === typed);
  return specFromFlags(given, isSaved, saved);
}
