import {
  formatTableName,
  type MappedColumn,
  type Plan,
  type SourcePlan,
  type StrategyPlan,
} from '../../api/public';
import { styled } from '../terminal';
import { counted, size } from './figures';
import { targetName } from './result-text';
import { aligned, indented, linesOf } from './table-text';

export function planLines(plan: Plan): string[] {
  const { source, target, route, reason, strategy, tables } = plan;
  const read = source.kind === 'database' ? source.read : undefined;
  const write = target.kind === 'database' ? target.write : undefined;
  const address = write?.gpfdist ?? read?.gpfdist;
  const facts = {
    Tables: tables && `${tables.join(', ')} (the plan of one follows)`,
    Source: sourceText(source),
    Size: estimateText(plan),
    Target: targetText(plan),
    Route: route && `${route}${reason ? `: ${reason.en}` : ''}`,
    'Source route': read && write && `${read.route}: ${read.reason.en}`,
    gpfdist:
      address &&
      `${address.host}, ${address.port ? `port ${address.port}` : 'any free port'}: ${address.reason.en}`,
    Partitions: read?.partitions.length ? String(read.partitions.length) : undefined,
    Connections: plan.connections > 0 ? String(plan.connections) : undefined,
    Strategy: strategy && strategyText(strategy),
  };
  return [
    ...aligned(
      Object.entries(facts).flatMap(([label, fact]) => (fact ? [[styled('bold', label), fact]] : [])),
    ),
    ...section('Columns', aligned(plan.columns.map(columnCells))),
    ...section('SQL on the source', statements(read?.sql)),
    ...section('SQL on the target', statements(write?.sql)),
  ];
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ['', styled('bold', title), ...indented(lines)];
}

function statements(sql: readonly string[] = []): string[] {
  return sql.flatMap((statement) => linesOf(statement.replace(/;?\s*$/, ';')));
}

function sourceText(source: SourcePlan): string {
  if (source.kind === 'location') return `${source.location.urls.join(', ')}, read by the cluster itself`;
  if (source.kind === 'database') {
    const { table } = source.read.selection;
    return `${table ? formatTableName(table) : 'a query'} on ${source.connection} (${source.server.product})`;
  }
  const { format, files, named, options } = source.description;
  const found = [
    format,
    files.length > 1 && counted(files.length, 'file'),
    options.encoding,
    options.delimiter && `delimiter ${JSON.stringify(options.delimiter)}`,
    options.sheet && `sheet ${options.sheet}`,
    options.skipLines && `${counted(options.skipLines, 'line')} skipped`,
    !named && 'no header',
    options.decimal === ',' && 'decimal comma',
    options.dateOrder && `dates ${options.dateOrder}`,
  ];
  return `${source.path === '-' ? 'standard input' : source.path} (${found.filter(Boolean).join(', ')})`;
}

function estimateText({ estimate: { rows, bytes } }: Plan): string {
  const parts = [rows !== undefined && `about ${counted(rows, 'row')}`, bytes !== undefined && size(bytes)];
  return parts.filter(Boolean).join(', ');
}

function targetText(plan: Plan): string {
  const { target } = plan;
  const [where, exists, mode] =
    target.kind === 'file'
      ? [`(${target.write.format})`, target.write.exists, target.write.ifExists]
      : [`on ${target.connection} (${target.server.product})`, target.write.existing, target.ifExists];
  const fate = plan.skipped ? 'exists, so nothing will be written' : exists ? `exists; ${mode}` : 'new';
  return `${targetName(plan)} ${where}: ${fate}`;
}

function strategyText({ kind, expression, mark, windows }: StrategyPlan): string {
  const [from, to] = [windows[0]?.from, windows.at(-1)?.to];
  const lower = from ? `${from.included ? 'from' : 'above'} ${from.value} ` : '';
  const batches = windows.length > 1 ? ` in ${counted(windows.length, 'batch', 'batches')}` : '';
  const range = to === undefined ? 'nothing to read' : `${lower}up to ${to}${batches}`;
  return `${kind} on ${expression}: ${range}${mark ? `; mark "${mark.name}"` : ''}`;
}

function columnCells({ source, header = source, target }: MappedColumn): string[] {
  if (!target) return [header, styled('dim', 'skipped')];
  return [header, `-> ${target.name}`, target.type.native?.name ?? target.type.kind];
}
