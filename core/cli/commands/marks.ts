import { Argument, type Command } from 'commander';
import { unknownMark } from '../../api/for-command-line';
import type { Input, MarkRecord } from '../../api/public';
import { confirm, type Act } from '../invocation';
import { localTime } from '../text/figures';
import { table } from '../text/table-text';

export function addMarks(program: Command, act: Act): void {
  const marks = program.command('marks').description('view, set, reset and settle high-water marks');

  marks
    .command('list', { isDefault: true })
    .description('list them')
    .action(
      act(async ({ core }) => {
        const records = await core.invoke('marks.list', {});
        return { data: { marks: records }, lines: overview(records) };
      }),
    );

  marks
    .command('show <NAME>')
    .description('show one, with its history')
    .action(
      act(async ({ core }, name: string) => {
        const record = (await core.invoke('marks.list', {})).find((each) => each.name === name);
        if (!record) throw unknownMark(name);
        const rows = record.history.map(({ at, value, by }) => [localTime(at), value ?? '(reset)', by]);
        return {
          data: record,
          lines: [...overview([record]), '', ...table(['WHEN', 'VALUE', 'BY'], rows, 'No history.')],
        };
      }),
    );

  marks
    .command('set <NAME> <VALUE>')
    .description('have the next run read the rows above this value')
    .action(
      act(async ({ core }, name: string, value: string) => {
        const known = (await core.invoke('marks.list', {})).some((each) => each.name === name);
        await core.invoke('marks.set', { name, value });
        return confirm(`${known ? 'The mark' : 'A new mark'} "${name}" stands at ${value}.`);
      }),
    );

  marks
    .command('reset <NAME>')
    .description('have the next run read every row')
    .action(
      act(async ({ core }, name: string) => {
        await core.invoke('marks.reset', { name });
        return confirm(`The mark "${name}" was reset.`);
      }),
    );

  marks
    .command('settle <NAME>')
    .description('say whether a commit with an unknown outcome took place')
    .addArgument(
      new Argument('<OUTCOME>', 'what you found in the target').choices(['committed', 'rolled-back']),
    )
    .action(
      act(async ({ core }, name: string, outcome: Input<'marks.settle'>['outcome']) => {
        await core.invoke('marks.settle', { name, outcome });
        return confirm(`The last commit of the mark "${name}" was settled as ${outcome}.`);
      }),
    );
}

function overview(records: readonly MarkRecord[]): string[] {
  const rows = records.map(({ name, mark, intent }) => [
    name,
    `${mark?.value ?? '(none)'}${intent ? `, unsettled at ${intent.mark.value}` : ''}`,
    (mark ?? intent?.mark)?.entity ?? '',
    (mark ?? intent?.mark)?.expression ?? '',
  ]);
  return table(['NAME', 'VALUE', 'SOURCE', 'EXPRESSION'], rows, 'No mark is stored.');
}
