import type { Notice } from '../../errors/notice';
import type { DatabaseTarget, MappingEntry } from '../../transfer/spec';
import { asText } from '../loose-data';
import * as problems from './problems';
import { columnName, type Section } from './section';

/** Under MAPPING, gpload loads only the columns that it names. */
export function mappingOf(
  output: Section,
  columns: readonly string[] | undefined,
  lost: Notice[],
): MappingEntry[] | undefined {
  const pairs = output.pairs('MAPPING');
  if (pairs.length === 0) return undefined;
  if (!columns) {
    lost.push(problems.mappingWithoutColumns());
    return undefined;
  }
  const targets = new Map<string, string>();
  for (const [target, value] of pairs) {
    const expression = asText(value) ?? '';
    const source = columnName(expression);
    if (columns.includes(source) && !targets.has(source)) targets.set(source, columnName(target));
    else lost.push(problems.mappedExpression(columnName(target), expression));
  }
  return columns.map((source) => ({ source, target: targets.get(source) ?? null }));
}

/** `loaded` are the table's columns that get a value, where the control file tells. */
export function writeModeOf(
  output: Section,
  truncate: boolean,
  loaded: readonly string[] | undefined,
  lost: Notice[],
): Pick<DatabaseTarget, 'ifExists' | 'key'> {
  const mode = output.text('MODE')?.toLowerCase() ?? 'insert';
  const key = output.list('MATCH_COLUMNS').map(columnName);
  const updated = output.list('UPDATE_COLUMNS').map(columnName);
  if (mode === 'insert') return { ifExists: truncate ? 'truncate' : 'append' };
  if (mode !== 'merge') throw problems.badValue('MODE', mode);
  if (truncate) throw problems.badValue('TRUNCATE', `true (MODE: ${mode})`);
  if (key.length === 0) throw problems.missingKey('MATCH_COLUMNS');
  const alsoUpdated = loaded?.filter((name) => !key.includes(name) && !updated.includes(name));
  if (alsoUpdated?.length !== 0) lost.push(problems.updatesAllColumns(alsoUpdated));
  return { ifExists: 'upsert', key };
}
