import { Command } from 'commander';
import { version } from '../api/version';
import { addCheck } from './commands/check';
import { addConnections } from './commands/connections';
import { addCopy, addRun } from './commands/copy';
import { addDemo } from './commands/demo';
import { addHistory } from './commands/history';
import { addImport } from './commands/import';
import { addMarks } from './commands/marks';
import { addSave, addSaved } from './commands/saved';
import { addServe } from './commands/serve';
import type { Act } from './invocation';

const CLOSING = `
Examples:
  plumline demo
  plumline copy --from orders.csv --to greenplum://me@gp/dwh --to-table sales.orders
  plumline copy --from warehouse --from-table sales.orders --to orders.xlsx

Exit status: 0 done, skipped or planned; 1 failed; 2 wrong usage; 130 cancelled.`;

export function createProgram(act: Act, json: boolean): Command {
  const program = new Command('plumline')
    .description('Moves data between files, Greenplum, PostgreSQL and Teradata: all of the rows, or none.')
    .option('--json', 'print one JSON object, also on failure')
    .option('-q, --quiet', 'print no progress and no confirmation')
    .version(version(), '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand(false)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => undefined, ...(json && { writeErr: () => undefined }) })
    .exitOverride()
    .addHelpText('after', CLOSING);

  program.commandsGroup('Moving data:');
  for (const add of [addCopy, addRun, addCheck, addServe, addDemo]) add(program, act);
  program.commandsGroup('What is stored:');
  for (const add of [addSave, addSaved, addConnections, addMarks, addHistory, addImport]) add(program, act);
  return program.helpCommand('help [COMMAND]', 'print the help of a command');
}
