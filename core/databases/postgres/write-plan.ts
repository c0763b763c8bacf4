import type { Notice, Text } from '../../errors/notice';
import type { Route } from '../options';
import type { WritePlan, WriteRequest } from '../plans';
import { formatName, formatTableName, quoteTable } from '../table-name';
import type { Backend } from './backend';
import { oidOf } from './catalog';
import { quoteLiteral } from './literal';
import { hasDependents, lacksRight, missingSchema, notReplaceable, replaceDrops } from './problems';
import type { Traits } from './traits';
import {
  analyzeSql,
  createSql,
  createStagingSql,
  createsTable,
  isStaged,
  mergeSql,
  readySql,
  STAGING,
} from './write-sql';

export interface TargetFacts {
  /** A view or a table under row security: only INSERT can write to it. */
  readonly refusesCopy: boolean;
  readonly warnings: readonly Notice[];
}

/** Throws what would make the write fail, before any row is read. */
export async function inspectTarget(
  backend: Backend,
  version: number,
  request: WriteRequest,
): Promise<TargetFacts> {
  const { table, existing, mode } = request;
  const name = formatTableName(table);
  const ordinary = existing?.kind === 'table' || existing?.kind === 'partitioned';
  const emptied = mode === 'replace' || (mode === 'truncate' && existing?.kind !== 'external');
  if (existing && !ordinary && (emptied || existing.kind === 'materialized'))
    throw notReplaceable(name, existing.kind, mode);

  if (createsTable(request)) {
    const [schema] = await backend.look(
      `SELECT has_schema_privilege(oid, 'CREATE'), current_user FROM pg_namespace WHERE nspname = ${quoteLiteral(table.schema)}`,
    );
    // The user's own SQL may yet create the schema.
    if (!schema && request.options.before === undefined) throw missingSchema(formatName(table.schema));
    if (schema?.[0] === 'f')
      throw lacksRight(formatName(schema[1] ?? ''), 'CREATE', `SCHEMA ${formatName(table.schema)}`);
    return { refusesCopy: false, warnings: existing ? await checkReplace(backend, request) : [] };
  }

  const rights = [
    'INSERT',
    ...(mode === 'upsert' ? ['UPDATE'] : []),
    ...(mode === 'truncate' && version >= 80400 ? ['TRUNCATE'] : []),
  ];
  const mayDo = (right: string) =>
    `${version >= 80400 && right !== 'TRUNCATE' ? 'has_any_column_privilege' : 'has_table_privilege'}(oid, '${right}')`;
  const [[role, rowSecurity, ...granted] = []] = await backend.look(
    `SELECT current_user, ${version >= 90500 ? 'row_security_active(oid)' : 'false'}, ${rights.map(mayDo).join(', ')}
     FROM pg_class WHERE oid = ${oidOf(table)}`,
  );
  const lacking = rights.filter((_, index) => granted[index] === 'f');
  if (lacking.length > 0) throw lacksRight(formatName(role ?? ''), lacking.join(', '), name);
  return { refusesCopy: existing?.kind === 'view' || rowSecurity === 't', warnings: [] };
}

async function checkReplace(backend: Backend, { table, existing, options }: WriteRequest): Promise<Notice[]> {
  const oid = oidOf(table);
  const rows = await backend.look(
    `SELECT 'dependent', r.ev_class::regclass::text FROM pg_depend d JOIN pg_rewrite r ON r.oid = d.objid
       WHERE d.classid = 'pg_rewrite'::regclass AND d.refobjid = ${oid} AND r.ev_class <> d.refobjid
     UNION SELECT 'dependent', conrelid::regclass::text FROM pg_constraint WHERE confrelid = ${oid} AND conrelid <> confrelid
     UNION SELECT 'indexes', indexrelid::regclass::text FROM pg_index WHERE indrelid = ${oid}
     UNION SELECT 'constraints', conname::text FROM pg_constraint WHERE conrelid = ${oid} AND contype IN ('c', 'f')
     UNION SELECT 'triggers', tgname::text FROM pg_trigger WHERE tgrelid = ${oid} AND tgconstraint = 0
     UNION SELECT 'grants', array_to_string(relacl, ', ') FROM pg_class WHERE oid = ${oid} AND array_upper(relacl, 1) > 1
     ORDER BY 2`,
  );
  const all = (kind: string) => rows.filter((row) => row[0] === kind).map((row) => row[1] ?? '');
  const name = formatTableName(table);
  // The user's own SQL may drop them first.
  if (all('dependent').length > 0 && options.before === undefined)
    throw hasDependents(name, all('dependent'));
  const lost = {
    grants: all('grants'),
    indexes: all('indexes'),
    constraints: all('constraints'),
    triggers: all('triggers'),
    partitions: existing?.partitions ? [String(existing.partitions)] : [],
  };
  return Object.values(lost).some((names) => names.length > 0) ? [replaceDrops(name, lost)] : [];
}

export interface LoadChoice extends Pick<WritePlan, 'gpfdist'> {
  readonly route: Route;
  readonly reason: Text;
  readonly warnings: readonly Notice[];
  /** The statements that put rows into a table. */
  sql(table: string): readonly string[];
}

export function writePlanOf(
  request: WriteRequest,
  traits: Traits,
  { sql, ...choice }: LoadChoice,
): WritePlan {
  const { before, after } = request.options;
  const { update, insert } = mergeSql(request, traits);
  const ready = readySql(request, traits);
  const load = isStaged(request)
    ? [createStagingSql(request, traits, []), ...sql(quoteTable(STAGING)), ...ready, update, insert]
    : [...ready, ...sql(quoteTable(request.table))];
  return {
    ...request,
    ...choice,
    connections: 1,
    createSql: createsTable(request) ? createSql(request, traits) : undefined,
    sql: ['BEGIN', before, ...load, after, ...analyzeSql(request), 'COMMIT'].filter(
      (step) => step !== undefined,
    ),
  };
}
