import { enclose, selectSql } from '../databases/select-sql';
import { wholeExpression } from '../databases/sql-text';
import { formatName, quoteName } from '../databases/table-name';
import type { Notice } from '../errors/notice';
import { atField } from '../errors/plumline-error';
import type { MarkLock } from '../store/marks';
import { storesMark } from '../strategies/check-strategy';
import { markTypeOf } from '../strategies/mark-value';
import type { Mark, Strategy } from '../strategies/strategy';
import { planWindows } from '../strategies/windows';
import type { DatabaseOrigin } from './database-origin';
import type { Destination } from './ends';
import { defaultMarkName, entityOf, takeMark } from './marks';
import type { StrategyPlan } from './plan';
import { earlierRowsGo, markAwaitsSettling, marksOfOtherNames } from './problems';
import type { Run } from './run';

/** A dry run only reads the mark; a real one holds it to its end. */
export async function planStrategy(
  strategy: Strategy & { readonly hwm: string },
  origin: DatabaseOrigin,
  destination: Destination,
  run: Run,
  dryRun: boolean,
): Promise<{ plan: StrategyPlan; lock?: MarkLock }> {
  const { selection } = origin;
  const columns = selection.table?.columns ?? selection.columns;
  const typed = strategy.hwm.trim();
  const column =
    columns.find(({ name }) => name === typed) ?? columns.find(({ name }) => name === typed.toLowerCase());
  const expression = column ? formatName(column.name) : wholeExpression(typed, 'strategy.hwm');
  const sql = column ? quoteName(column.name) : expression;
  const entity = entityOf(origin);

  const name = storesMark(strategy.kind)
    ? (strategy.hwmName ?? defaultMarkName(origin, expression, destination))
    : undefined;
  const lock = name === undefined || dryRun ? undefined : await takeMark(name, destination, run);
  const record = name === undefined ? undefined : await run.env.marks.get(name);
  const stored = record?.mark;

  const session = await origin.line.session();
  const ask = (list: string[], condition?: string) => selectSql({ ...selection, list }, condition);
  const [described] = await atField(
    'strategy.hwm',
    session.catalog.describe(ask([`${enclose(sql)} AS mark`])),
  );
  const type = markTypeOf(described?.type ?? { kind: 'other' }, expression);
  const first = async (query: string) => (await session.readOnly(query, 1)).rows[0] ?? [];
  const [min, max] = await first(ask([`MIN${enclose(sql)} AS lowest`, `MAX${enclose(sql)} AS highest`]));
  const [nulls = 0] =
    column?.nullable === false ? [] : await first(ask(['COUNT(*) AS unmarked'], `${enclose(sql)} IS NULL`));

  const data = { min: min ?? undefined, max: max ?? undefined, nulls: Number(nulls) };
  const planned = planWindows({ strategy: { ...strategy, hwm: expression }, type, entity, stored, ...data });
  const warnings: Notice[] = [...planned.warnings];
  if (name === undefined) return { plan: { ...planned, expression: sql } };

  if (record?.intent) warnings.push(markAwaitsSettling(name));
  if (stored && destination.discardsRows) warnings.push(earlierRowsGo(destination.name, stored.value));
  if (!stored && strategy.hwmName === undefined)
    warnings.push(...(await lookalikes({ entity, expression }, run)));
  return {
    plan: {
      ...planned,
      expression: sql,
      warnings,
      mark: { name, type, entity, expression, value: stored?.value },
    },
    lock,
  };
}

/** A renamed connection gives a new default name, and so a first run that reads everything again. */
async function lookalikes(
  { entity, expression }: Pick<Mark, 'entity' | 'expression'>,
  run: Run,
): Promise<Notice[]> {
  const alike = (await run.env.marks.list()).filter(
    ({ mark }) => mark?.entity === entity && mark.expression === expression,
  );
  return alike.length > 0 ? [marksOfOtherNames(alike.map(({ name }) => name))] : [];
}
