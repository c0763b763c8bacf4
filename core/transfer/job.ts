import { withSession } from '../databases/sessions';
import { formatTableName, splitName } from '../databases/table-name';
import type { Environment } from './environment';
import type { Result } from './events';
import { emptySchema, tablesFailed, tablesShareName } from './problems';
import { runOne } from './runner';
import type { DatabaseSource, Spec } from './spec';

const ownName = (table: string) => splitName(table).at(-1)?.text ?? table;
const fileName = (table: string) => ownName(table).replace(/[\\/:*?"<>|]|^\./g, '_');

/** The tables of a job. A schema's views and external tables are not among them. */
export async function tablesOf(spec: Spec, env: Environment): Promise<string[]> {
  const { connection, tables, schema = '' } = spec.source as DatabaseSource;
  const names =
    tables ??
    (await withSession(await env.connection(connection), env.signal, async ({ catalog }) => {
      const resolved = await catalog.resolve(`${schema}.t`);
      const all = await catalog.tables(resolved.schema);
      return all.filter(({ kind }) => kind === 'table' || kind === 'partitioned').map(formatTableName);
    }));
  if (names.length === 0) throw emptySchema(schema);
  const targets = names.map((table) =>
    spec.target.kind === 'file' ? fileName(table).toLowerCase() : ownName(table),
  );
  const clashing = names.filter(
    (_, index) => targets.indexOf(targets[index] ?? '') !== targets.lastIndexOf(targets[index] ?? ''),
  );
  if (clashing.length > 0) throw tablesShareName(clashing);
  return names;
}

/** Each table has its own target, its own mark and its own file of bad rows. */
export function specFor(table: string, spec: Spec): Spec {
  const { target, strategy, rejects } = spec;
  const own = (path: string) => path.replaceAll('{table}', () => fileName(table));
  const rejectsFile = rejects?.file?.includes('{table}')
    ? rejects.file
    : rejects?.file?.replace(/(\.\w+)?$/, '.{table}$1');
  return {
    ...spec,
    source: { ...(spec.source as DatabaseSource), table, tables: undefined, schema: undefined },
    target: target.kind === 'file' ? { ...target, path: own(target.path) } : target,
    strategy: strategy && { ...strategy, hwmName: strategy.hwmName && `${strategy.hwmName}/${table}` },
    rejects: rejects && { ...rejects, file: rejectsFile && own(rejectsFile) },
  };
}

/** One table after another. A failure neither stops nor hides the rest; a cancel stops them. */
export async function runJob(spec: Spec, env: Environment, dryRun: boolean): Promise<Result> {
  const tables = await tablesOf(spec, env);
  const results: (Result & { readonly table: string })[] = [];
  const emit: Environment['emit'] = (event) =>
    env.emit(event.kind === 'planned' ? { ...event, plan: { ...event.plan, tables } } : event);
  for (const [index, table] of tables.entries()) {
    env.emit({ kind: 'table', table, index, count: tables.length });
    const result = await runOne(specFor(table, spec), { ...env, emit }, dryRun);
    results.push({ ...result, table });
    if (result.status === 'cancelled') break;
  }

  const sum = (key: 'rowsRead' | 'rowsWritten' | 'rowsRejected' | 'bytes' | 'seconds') =>
    results.reduce((total, result) => total + result[key], 0);
  const failed = results.filter(({ status }) => status === 'failed');
  const cancelled = results.find(({ status }) => status === 'cancelled');
  const whole = !cancelled && failed.length === 0;
  const touched = results.some(({ target }) => target !== 'untouched');
  const plan = results.find((result) => result.plan)?.plan;
  return {
    status: cancelled ? 'cancelled' : !whole ? 'failed' : dryRun ? 'planned' : touched ? 'done' : 'skipped',
    route: plan?.route,
    rowsRead: sum('rowsRead'),
    rowsWritten: sum('rowsWritten'),
    rowsRejected: sum('rowsRejected'),
    bytes: sum('bytes'),
    seconds: Math.round(sum('seconds') * 1000) / 1000,
    connections: Math.max(...results.map(({ connections }) => connections)),
    warnings: results.flatMap(({ warnings }) => warnings),
    error: cancelled?.error ?? (whole ? undefined : tablesFailed(failed, tables.length)),
    target: results.some(({ target }) => target === 'unknown')
      ? 'unknown'
      : !touched
        ? 'untouched'
        : whole
          ? 'written'
          : 'partly',
    plan: plan && { ...plan, tables },
    tables: dryRun ? results : results.map(({ plan, ...result }) => result),
  };
}
