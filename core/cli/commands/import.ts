import { Argument, type Command } from 'commander';
import { inputs } from '../../api/contract';
import type { Input } from '../../api/public';
import type { Act } from '../invocation';
import { adviceLines } from '../text/notice-text';
import { aligned, indented } from '../text/table-text';

export function addImport(program: Command, act: Act): void {
  program
    .command('import')
    .summary("take over another tool's connections, loads or marks")
    .description(
      "Takes over connections from DBeaver, the password file or the service file; a gpload control file as a saved transfer; or onETL's marks. No password is copied.",
    )
    .addArgument(
      new Argument('<TOOL>', 'whose files to read').choices(inputs['import.run'].shape.from.options),
    )
    .argument('[PATH]', "the file or folder (default: the tool's usual place)")
    .option('--dry-run', 'say what would be imported, and change nothing')
    .action(
      act(
        async (
          { core },
          from: Input<'import.run'>['from'],
          path: string | undefined,
          { dryRun }: { dryRun?: boolean },
        ) => {
          const report = await core.invoke('import.run', { from, path, dryRun });
          const { imported, notCarried } = report;
          const left = notCarried.flatMap((each) => [each.message.en, ...indented(adviceLines(each))]);
          const lines = [
            `${dryRun ? 'Would import' : 'Imported'} from ${report.path}:`,
            ...indented(
              imported.length > 0 ? aligned(imported.map(({ kind, name }) => [kind, name])) : ['nothing'],
            ),
            ...(left.length > 0 ? ['', 'Not carried over:', ...indented(left)] : []),
          ];
          return { status: dryRun ? 'planned' : 'done', data: report, lines };
        },
      ),
    );
}
