import type { ColumnType, Row } from '../../core/api/public';

export interface GridColumn {
  readonly name: string;
  readonly type?: ColumnType;
}

const numericKinds = new Set(['smallint', 'integer', 'bigint', 'decimal', 'real', 'double']);

export function isNumeric({ type }: GridColumn): boolean {
  return type !== undefined && numericKinds.has(type.kind);
}

export function typeLabel(type: ColumnType | undefined): string {
  if (!type) return '';
  return (
    type.native?.name
      .replace(' without time zone', '')
      .replace(' with time zone', 'tz')
      .replace('character varying', 'varchar') ?? type.kind
  );
}

const characterWidth = 7.3;
const sampledRows = 50;

/** Wide enough for the heading and the first values, within reason. */
export function fittingWidths(columns: readonly GridColumn[], rows: readonly Row[]): number[] {
  const sample = rows.slice(0, sampledRows);
  const widest = columns.length <= 5 ? 540 : 340;
  return columns.map(({ name, type }, index) => {
    const heading = name.length * characterWidth + typeLabel(type).length * 6 + 40;
    const values = Math.max(0, ...sample.map((row) => row[index]?.length ?? 0)) * characterWidth + 24;
    return Math.ceil(Math.min(widest, Math.max(72, heading, values)));
  });
}
