import type { Command } from 'commander';
import type { RunRecord } from '../../api/public';
import { confirm, type Act } from '../invocation';
import { numberOption } from '../number-option';
import { figuresOf } from '../run-transfer';
import { duration, grouped, localTime } from '../text/figures';
import { noticeLines } from '../text/notice-text';
import { planLines } from '../text/plan-text';
import { resultLines } from '../text/result-text';
import { endText } from '../text/spec-text';
import { table } from '../text/table-text';

export function addHistory(program: Command, act: Act): void {
  const history = program.command('history').description('past runs, of the app and of the command line');

  history
    .command('list', { isDefault: true })
    .description('list them, newest first')
    .addOption(numberOption('--limit <N>', 'how many', 1, 1000).default(20))
    .action(
      act(async ({ core }, { limit }: { limit: number }) => {
        const runs = (await core.invoke('runs.list', {})).slice(0, limit);
        const headings = ['ID', 'STARTED', 'STATUS', 'ROWS', 'TIME', 'FROM', 'TO'];
        return {
          data: { runs: runs.map(fields) },
          lines: table(headings, runs.map(cells), 'Nothing has run yet.'),
        };
      }),
    );

  history
    .command('show <ID>')
    .description('show the command, plan and outcome of one')
    .action(
      act(async ({ core }, id: string) => {
        const run = await core.invoke('runs.get', { id });
        const { spec, plan, warnings, result } = run;
        const command = await core.invoke('transfer.command', { spec });
        const lines = [
          `Started ${localTime(run.startedAt)}`,
          command,
          '',
          ...(plan ? [...planLines(plan), ''] : []),
          ...warnings.flatMap((warning) => noticeLines('warning', warning)),
          ...(result?.error ? noticeLines('error', result.error) : []),
          ...(result ? resultLines({ ...result, plan }) : []),
        ];
        return { data: { run: { ...fields(run), command, plan } }, lines };
      }),
    );

  history
    .command('clear')
    .description('forget every run that has ended')
    .action(
      act(async ({ core }) => {
        await core.invoke('runs.clearHistory', {});
        return confirm('The history was cleared.');
      }),
    );
}

function fields({ id, startedAt, spec, warnings, result }: RunRecord): object {
  return {
    id,
    startedAt,
    spec,
    status: result?.status,
    ...(result && figuresOf(result)),
    warnings,
    error: result?.error,
  };
}

function cells({ id, startedAt, spec, result }: RunRecord): string[] {
  const ends = [endText(spec.source), endText(spec.target)];
  if (!result || result.error?.code === 'interrupted')
    return [id, localTime(startedAt), 'interrupted', '', '', ...ends];
  return [
    id,
    localTime(startedAt),
    result.status,
    grouped(result.rowsWritten),
    duration(result.seconds),
    ...ends,
  ];
}
