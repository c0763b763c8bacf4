import type { Command } from 'commander';
import { dirname, join } from 'node:path';
import { SAMPLE } from '../../api/for-command-line';
import type { Spec } from '../../api/public';
import type { Act, Invocation, Report } from '../invocation';
import { demoMismatch } from '../problems';
import { runTransfer } from '../run-transfer';
import { print, styled } from '../terminal';
import { indented, table } from '../text/table-text';

const ORIGINAL = 'sales.orders';
const COPY = 'public.demo_orders';
const digestOf = (name: string) =>
  `SELECT count(*), md5(string_agg(o::text, '' ORDER BY id)) FROM ${name} AS o`;

const NEXT = [
  `plumline copy --from sample --from-table sales.monthly_revenue --to revenue.xlsx`,
  `plumline copy --from YOUR.csv --to sample --dry-run`,
  `plumline serve`,
];

export function addDemo(program: Command, act: Act): void {
  program.command('demo').description('a real transfer on the built-in sample database').action(act(demo));
}

async function demo(invocation: Invocation): Promise<Report> {
  const { core, signal, json, quiet } = invocation;
  const say = (...lines: string[]) => print(process.stdout, json || quiet ? [] : lines);
  const query = (sql: string) => core.invoke('preview.query', { connection: SAMPLE, sql, limit: 3 }, signal);

  async function step(title: string, spec: Spec): Promise<Report> {
    say('', styled('bold', title), `  ${styled('dim', await core.invoke('transfer.command', { spec }))}`);
    const report = await runTransfer(invocation, spec);
    if (report.status === 'done') say(...indented(report.lines ?? []));
    return report;
  }

  say('Starting the sample database, a real PostgreSQL of its own on this machine…');
  const { files } = await core.invoke('sample.start', {}, signal);
  const file = { kind: 'file', path: join(dirname(files[0] ?? '.'), 'demo-orders.csv') } as const;
  const sample = { kind: 'database', connection: SAMPLE } as const;

  const exported = await step('1. A table to a CSV file', {
    source: { ...sample, table: ORIGINAL },
    target: { ...file, ifExists: 'replace' },
  });
  if (exported.status !== 'done') return exported;
  const loaded = await step('2. That file to a new table, with types found from its values', {
    source: file,
    target: { ...sample, table: COPY, ifExists: 'replace' },
  });
  if (loaded.status !== 'done') return loaded;

  say('', styled('bold', '3. Both tables compared, value by value'));
  if ((await query(`${digestOf(ORIGINAL)} UNION ${digestOf(COPY)}`)).rows.length !== 1) throw demoMismatch();
  const { columns, rows } = await query(
    `SELECT id, sku, ordered_at, quantity, amount, status FROM ${COPY} ORDER BY id`,
  );
  const cells = rows.map((row) => row.map((value) => value ?? 'NULL'));
  say(
    ...indented([
      `${styled('green', 'Equal.')} The first rows of ${COPY}:`,
      ...table(
        columns.map(({ name }) => name),
        cells,
        'None.',
      ),
    ]),
  );
  say('', styled('bold', 'Try next'), ...indented(NEXT));
  return { data: loaded.data };
}
