import type { TableDetails } from '../databases/catalog';
import type { Session } from '../databases/engine';
import { formatTableName } from '../databases/table-name';
import type { Notice } from '../errors/notice';
import type { Column } from '../rows/column';
import { entriesOf, newNames, type SourceColumns } from './mapping';
import { requiredColumnsUnfilled, typeBecomesText, typeNarrows } from './mapping-problems';
import { narrows } from './narrowing';
import type { MappingEntry } from './spec';

type Targets = (Column | undefined)[];

/** The columns of a table that is to be created: the source's types, or those that the user gave. */
export async function columnsOfNewTable(
  { dialect, server }: Session,
  source: SourceColumns,
  typed: readonly Column[],
  mapping: readonly MappingEntry[] | undefined,
): Promise<{ targets: Targets; warnings: Notice[] }> {
  const entries = entriesOf(source, mapping);
  const targets: Targets = [];
  const warnings: Notice[] = [];
  for (const [index, name] of newNames(source, mapping, server.capabilities).entries()) {
    const column = typed[index];
    const given = entries[index]?.type;
    if (name === undefined || !column) targets.push(undefined);
    else if (given !== undefined)
      targets.push({ name, type: await dialect.parseType(given), nullable: column.nullable });
    else {
      const { type, asText } = await dialect.columnType(column.type);
      if (asText) warnings.push(typeBecomesText(name, column.type, server.product));
      targets.push({ name, type, nullable: column.nullable });
    }
  }
  return { targets, warnings };
}

export function narrowings(typed: readonly Column[], targets: Targets): Notice[] {
  return typed.flatMap(({ type }, index) => {
    const target = targets[index];
    return target && narrows(type, target.type) ? [typeNarrows(target.name, type, target.type)] : [];
  });
}

export function unfilled(table: TableDetails, targets: Targets): Notice[] {
  const names = table.columns
    .filter(
      ({ name, nullable, hasDefault, generated }) =>
        !nullable && !hasDefault && !generated && !targets.some((target) => target?.name === name),
    )
    .map(({ name }) => name);
  return names.length > 0 ? [requiredColumnsUnfilled(names, formatTableName(table))] : [];
}
