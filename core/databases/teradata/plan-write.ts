import type { Catalog } from '../catalog';
import type { WritePlan, WriteRequest } from '../plans';
import { formatTableName, quoteTable } from '../table-name';
import * as problems from './problems';
import { swapName, writeSql } from './write-sql';

export async function planWrite(catalog: Catalog, request: WriteRequest): Promise<WritePlan> {
  const { table, existing, options } = request;
  const sql = writeSql(request);
  const { createStage, createTable, swap } = sql;
  const shown = formatTableName(table);
  if (swap && existing?.kind === 'view') throw problems.replacesView(shown);
  if (createTable && options.after !== undefined) throw problems.nothingAfterDdl(shown);
  if (createTable) await refuseLeftovers(catalog, request);

  return {
    ...request,
    route: 'insert',
    reason: problems.WRITE_REASON,
    connections: 1,
    sql: [
      createStage,
      sql.insert,
      ...(sql.findRepeatedKeys ? [sql.findRepeatedKeys] : []),
      ...sql.publish.map((step) => step.sql),
      ...(swap ? [swap.setAside, swap.putInPlace, swap.dropOld] : []),
    ],
    createSql: createTable && `${createStage};\n${createTable}`,
    warnings: swap ? [problems.replaceInSteps(shown, formatTableName(swapName(table, 'old')))] : [],
  };
}

/** They may be a live run's, or hold the only copy of the old rows, so they are the user's to judge. */
async function refuseLeftovers(catalog: Catalog, { table, existing }: WriteRequest): Promise<void> {
  for (const role of ['old', 'new'] as const) {
    const leftover = swapName(table, role);
    if (!(await catalog.details(leftover))) continue;
    const fix = existing
      ? `DROP TABLE ${quoteTable(leftover)};`
      : `RENAME TABLE ${quoteTable(leftover)} TO ${quoteTable(table)};`;
    throw problems.leftover(formatTableName(table), formatTableName(leftover), fix);
  }
}
