import { formatTableName, type Plan, type Side } from '../../core/api/public';
import type { SpecDraft } from '../tabs/store';
import { fileName } from './file-name';

export interface End {
  readonly what: 'file' | 'table' | 'query' | 'schema' | 'location';
  /** Absent while it has not been chosen. */
  readonly name?: string;
  /** In a job, how many there are. */
  readonly count?: number;
  readonly connection?: string;
}
export type Ends = Readonly<Record<Side, End>>;

function plannedSource({ source, tables }: Plan): End {
  if (source.kind === 'file') return { what: 'file', name: fileName(source.path) };
  if (source.kind === 'location') return { what: 'location', name: source.location.urls.join(', ') };
  const { connection, read } = source;
  if (tables) return { what: 'table', count: tables.length, connection };
  const { table } = read.selection;
  return table ? { what: 'table', name: formatTableName(table), connection } : { what: 'query', connection };
}

function plannedTarget({ target, tables }: Plan): End {
  const end: End =
    target.kind === 'file'
      ? { what: 'file', name: fileName(target.write.path) }
      : { what: 'table', name: formatTableName(target.write.table), connection: target.connection };
  return tables ? { ...end, name: undefined, count: tables.length } : end;
}

export const endsOfPlan = (plan: Plan): Ends => ({
  source: plannedSource(plan),
  target: plannedTarget(plan),
});

function namedSource({ source }: SpecDraft): End {
  if (source?.kind === 'location') return { what: 'location', name: source.urls?.join(', ') };
  if (source?.kind !== 'database') return { what: 'file', name: source?.path && fileName(source.path) };
  const { connection, table, tables, query, schema } = source;
  if (query) return { what: 'query', connection };
  return schema
    ? { what: 'schema', name: schema, connection }
    : { what: 'table', name: table, count: tables?.length, connection };
}

function namedTarget({ target }: SpecDraft): End {
  if (target?.kind === 'file') return { what: 'file', name: target.path && fileName(target.path) };
  const { connection, table, schema } = target ?? {};
  return !table && schema
    ? { what: 'schema', name: schema, connection }
    : { what: 'table', name: table, connection };
}

export const endsOfSpec = (spec: SpecDraft): Ends => ({
  source: namedSource(spec),
  target: namedTarget(spec),
});
