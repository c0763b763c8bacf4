import type { Column } from '../../rows/column';
import { positionalName } from '../../rows/column-names';

/** DuckDB and Spark take names that differ only by letter case for the same name. */
export function storedNames(columns: readonly Column[]): string[] {
  const used = new Set<string>();
  return columns.map((column, index) => {
    const stem = column.name || positionalName(index);
    let name = stem;
    for (let copy = 2; used.has(name.toLowerCase()); copy++) name = `${stem}_${copy}`;
    used.add(name.toLowerCase());
    return name;
  });
}
